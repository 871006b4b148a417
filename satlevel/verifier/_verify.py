"""Which check a result gets."""

from collections.abc import Mapping
from typing import Any

from satlevel.verifier._claim import field, read_claim, require
from satlevel.verifier._embedding import verify_embedding
from satlevel.verifier._obstruction import verify_obstruction
from satlevel.verifier._witness import verify_witness


def verify_document(document: Mapping[str, Any]) -> None:
    """Raise InvalidCertificate unless the JSON form of a result proves what it claims."""
    form = field(document, "format", str, "the result")
    if form == "satlevel-witness/1":
        verify_witness(document)
        return
    require(form == "satlevel-result/1", f"unknown format {form!r}")
    claim = read_claim(document)
    undecided = "planar" in document and document["planar"] is None
    require(not undecided, "the result is undecided, so it has no certificate")
    planar = field(document, "planar", bool, "the result")
    for key in ("obstruction", "proof", "reason") if planar else ("embedding",):
        require(document.get(key) is None, f'"{key}" contradicts the verdict')
    if planar:
        verify_embedding(claim, field(document, "embedding", dict, "the result"))
    if document.get("fixed") is not None:
        from satlevel.verifier._fixed import verify_fixed

        verify_fixed(document, claim)
    elif not planar:
        verify_obstruction(claim, document)
