"""What other folders may import from this one. It is not for users."""

from satlevel.parity._augment import augment
from satlevel.parity._conditions import Contracted
from satlevel.parity._copies import Drawing, without_each_edge
from satlevel.parity._decide import decide, decide_cyclic
from satlevel.parity._minimal import minimal_conflict
from satlevel.parity._system import measure, worth_compiling
