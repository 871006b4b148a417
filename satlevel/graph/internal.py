"""What other folders may import from this one. It is not for users."""

from satlevel.graph._arrangement import (
    Arrangement,
    FloatArray,
    Strip,
    arrange,
    bundles,
    crossing_table,
)
from satlevel.graph._bounds import DENOMINATOR, Case, Inequality, Sum
from satlevel.graph._certificates import embedding_of, in_words, orders_of, point_name
from satlevel.graph._demands import CLUSTERS, Pair, demands, homes_by_level, ports_of
from satlevel.graph._diamonds import through_diamonds
from satlevel.graph._evidence import (
    Conflict,
    Decider,
    Decision,
    Pieces,
    Refutation,
    Statement,
    conflict_of,
)
from satlevel.graph._kinds import CYCLIC, LEVEL, RADIAL, Kind, kind_named
from satlevel.graph._look import Look
from satlevel.graph._model import (
    IntArray,
    as_rows,
    graph_json,
    json_names,
    look_of,
    numbering,
    source_of,
    with_source,
)
from satlevel.graph._problem import Problem, prepare
from satlevel.graph._proper import ProperForm, Segment, count_points, level_widths, proper_form
from satlevel.graph._routing import route, routings, strip_turns
from satlevel.graph._skeleton import Orders, Part, Skeleton, closing_edges
from satlevel.graph._tips import with_tips
from satlevel.graph._wishes import CENTRE, nesting, wish_from_json
