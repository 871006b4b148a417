"""A faulty tester: it asks whether the graph is planar, and forgets the levels.

satlevel crosscheck --tester 'python examples/testers/plain_planarity.py {}'
"""

import json
import sys
from pathlib import Path

import networkx as nx


def is_planar(edges):
    return nx.is_planar(nx.Graph([tuple(edge) for edge in edges]))


if __name__ == "__main__":
    graph = json.loads(Path(sys.argv[1]).read_text())
    sys.exit(0 if is_planar(graph["edges"]) else 1)
