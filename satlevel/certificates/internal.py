"""What other folders may import from this one. It is not for users."""

from satlevel.certificates._bounds import bound_json
from satlevel.certificates._certify import answer, certify_no, certify_yes
from satlevel.certificates._proofs import (
    Json,
    clausal_json,
    embedding_json,
    points_json,
    refutation_json,
)
from satlevel.certificates._refutation import refute
from satlevel.certificates._result import (
    RESULT_FORMATS,
    Result,
    heading_json,
    restored,
    restored_embedding,
    result_json,
    verified,
    with_stats,
)
