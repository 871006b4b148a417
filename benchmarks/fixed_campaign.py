"""Random questions with a fixed embedding, compared with exhaustive search and the SAT model.

Run from the root of a checkout: python -m benchmarks.fixed_campaign [--count N] [--row ROW]
"""

import argparse
import random
import sys
import time
from collections import Counter

from tests.fixed.compare import ROWS, answer, by_model, by_search, instance


def run_row(row: str, count: int, seed: int, model_every: int) -> Counter:
    """Instances alternate between the kinds. Each disagreement is printed with its graph."""
    tally = Counter()
    for index in range(count):
        graph = instance(row, random.Random(f"{row} {seed} {index}"))
        kind = ("level", "radial")[index % 2]
        result = answer(row, graph, kind)
        others = [by_search(row, graph, kind)]
        if not row.startswith("dag-") and index // 2 % model_every == 0:
            others.append(by_model(row, graph, kind))
            tally["model"] += 1
        tally["yes" if result.planar else "no"] += 1
        if not result.planar:
            tally[result.reason["type"]] += 1
        if set(others) != {result.planar}:
            tally["disagreements"] += 1
            print(f"{row} {kind}: {result.planar} against {others}: {graph.to_dict()}")
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=20_000, help="instances for each row")
    parser.add_argument("--row", choices=ROWS, action="append", help="by default, all")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--model-every", type=int, default=5, help="how often to ask the model too")
    args = parser.parse_args()
    failed = False
    for row in args.row or ROWS:
        start = time.process_time()
        tally = run_row(row, args.count, args.seed, args.model_every)
        totals = {key: tally.pop(key, 0) for key in ("yes", "no", "model", "disagreements")}
        failed |= totals["disagreements"] > 0
        seconds = time.process_time() - start
        print(f"{row}: {totals}, reasons {dict(tally.most_common())}, {seconds:.0f} s", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
