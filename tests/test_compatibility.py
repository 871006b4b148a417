"""What users saved with an earlier release still opens. Add lines to the file; never change one."""

import satlevel
from tests.support import DATA, records


def test_saved_results_verify_and_read_as_their_graphs():
    saved = records("saved-results")
    assert {document["format"] for document in saved} == {"satlevel-result/1", "satlevel-witness/1"}
    graphs = satlevel.read_all(DATA / "saved-results.jsonl")
    for document, graph in zip(saved, graphs, strict=True):
        satlevel.verify(document)
        assert graph.to_dict().items() >= document["graph"].items()
