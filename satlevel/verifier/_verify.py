"""Which check a result gets."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from satlevel._errors import InvalidCertificate
from satlevel.verifier._bound import verify_bound
from satlevel.verifier._claim import Claim, field, read_claim, require
from satlevel.verifier._count import count_crossings
from satlevel.verifier._embedding import verify_embedding
from satlevel.verifier._obstruction import verify_obstruction
from satlevel.verifier._wishes import read_wishes
from satlevel.verifier._witness import verify_witness

_WITH_WISHES = ("satlevel-result/3", "satlevel-minimum/1")
"""The formats whose graph can have wishes and parallel edges."""
_FORMATS = (
    "satlevel-result/1", "satlevel-result/2", "satlevel-result/4", "satlevel-witness/1",
    *_WITH_WISHES,
)  # fmt: skip
_CLAIMS = {
    "embedding", "obstruction", "proof", "minimal", "fixed", "reason", "narrow", "crossings",
    "lower_bound", "optimal",
}  # fmt: skip
"""The keys that claim something. A document may have only those that its check reads."""


class NoVerdict(InvalidCertificate):
    """A result that is in order, but was left undecided."""


@dataclass(frozen=True)
class Verified:
    """What `verify` has checked.

    `claim` says it in words. For an obstruction, `minimal` says whether its minimality is
    certified; otherwise it is None.
    """

    claim: str
    minimal: bool | None = None


def verify_document(document: Mapping[str, Any]) -> Verified:
    """Raise InvalidCertificate unless the JSON form of a result proves what it claims."""
    form = field(document, "format", str, "the result")
    require(form in _FORMATS, f"unknown format {form!r}")
    claim = read_claim(document, parallel=form in _WITH_WISHES)
    wishes = field(document["graph"], "wishes", list, "the graph", [])
    require(form in _WITH_WISHES or not wishes, f"the format {form} has no wishes")
    if wishes:
        read_wishes(claim, wishes)
    if document.get("layering") == "free":
        _verify_directions(document, claim)
    if form == "satlevel-minimum/1":
        return _verify_minimum(document, claim)
    if form == "satlevel-witness/1":
        _claims_only(document, "a witness", "embedding", "narrow", "crossings")
        crossings = _crossings(verify_witness(document, claim))
        return Verified(f"{claim.kind} planar, by a witness with {crossings}")
    if form == "satlevel-result/4":
        return _verify_no_levels(document, claim)
    if "planar" in document and document["planar"] is None:
        _claims_only(document, "a result without a verdict", "fixed")
        raise NoVerdict("the result is undecided, so it has no certificate")
    planar, fixed = field(document, "planar", bool, "the result"), document.get("fixed")
    words = f"{'' if planar else 'not '}{claim.kind} planar" + " with its wishes" * bool(wishes)
    if planar:
        _claims_only(document, "a yes", "embedding", "fixed")
        verify_embedding(claim, field(document, "embedding", dict, "the result"))
    elif fixed is not None:
        _claims_only(document, "a no for a fixed embedding", "fixed", "reason")
    else:
        _claims_only(document, "a plain no", "obstruction", "proof", "minimal")
        require(
            document.get("layering") != "free",
            'the layering is "free", but an obstruction holds on the given levels only',
        )
        return _refuted(words, verify_obstruction(claim, document))
    if fixed is None:
        return Verified(words)
    require(form not in _WITH_WISHES, f"the format {form} has no fixed embeddings")
    from satlevel.verifier._fixed import verify_fixed

    verify_fixed(document, claim)
    return Verified(f"{words} with the fixed {fixed} embedding")


def _verify_no_levels(document: Mapping[str, Any], claim: Claim) -> Verified:
    from satlevel.verifier._free import verify_no_levels

    is_no = document.get("planar") is False and document.get("layering") == "free"
    require(is_no, f'the format {document["format"]} is for a no with the layering "free"')
    _claims_only(document, "a no on free levels", "obstruction", "proof", "minimal")
    return _refuted("not level planar on any levels", verify_no_levels(claim, document))


def _refuted(words: str, minimal: bool) -> Verified:
    return Verified(words + ("" if minimal else " (minimality is not certified)"), minimal)


def _verify_minimum(document: Mapping[str, Any], claim: Claim) -> Verified:
    fixed = document.get("fixed")
    checked = "embedding", "proof", "fixed", "crossings", "lower_bound", "optimal"
    _claims_only(document, "a minimum", *checked)
    require("planar" not in document, 'a minimum cannot have "planar"')
    require(document.get("layering") != "free", "a minimum holds on the given levels only")
    if fixed is not None:  # a circle can be rotated to begin as it is listed
        require(fixed == "level" and not claim.constraints, f"a minimum cannot fix {fixed!r} here")
        claim.constraints.update(enumerate(document["graph"]["levels"]))
    said, bound = (field(document, key, int, "the minimum") for key in ("crossings", "lower_bound"))
    count = count_crossings(claim, field(document, "embedding", dict, "the minimum"))
    require(said == count, f"the drawing has {count} crossings, not {said}")
    require(0 <= bound <= count, f"the lower bound must lie between 0 and {count}")
    optimal = field(document, "optimal", bool, "the minimum", bound == count)
    require(optimal == (bound == count), '"optimal" must say whether the two numbers are equal')
    verify_bound(claim, field(document, "proof", dict, "the minimum"), bound)
    needed = "which is the fewest" if optimal else f"and none has fewer than {bound}"
    order = " in the given order" if fixed else ""
    return Verified(f"a {claim.kind} drawing{order} with {_crossings(count)}, {needed}")


def _crossings(count: int) -> str:
    return f"{count} crossing{'s' * (count != 1)}"


def _claims_only(document: Mapping[str, Any], what: str, *checked: str) -> None:
    """Refuse claims that would go unchecked."""
    for key in sorted(_CLAIMS.intersection(document).difference(checked)):
        require(document[key] is None, f'{what} cannot have "{key}": that contradicts it')


def _verify_directions(document: Mapping[str, Any], claim: Claim) -> None:
    """On free levels an edge has the direction in which it is written. The levels must agree."""
    for index, (u, v) in enumerate(document["graph"]["edges"]):
        require(claim.level_of[u] < claim.level_of[v], f"edge {index} {[u, v]} does not run upward")
