"""Solves a clean file with Kissat, Ganak or RC2, and prints the answer and the seconds it took."""

import sys
import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial

import pyganak
from pysat.examples.rc2 import RC2, RC2Stratified
from pysat.formula import CNF, WCNF
from pysat.solvers import Kissat404


def kissat(path: str) -> tuple[str, float]:
    """Only the search is timed, since Python is slow to hand over the clauses."""
    solver = Kissat404(bootstrap_with=CNF(from_file=path).clauses)
    started_at = time.perf_counter()
    answer = "SAT" if solver.solve() else "UNSAT"
    return answer, time.perf_counter() - started_at


def ganak(counter: pyganak.Counter | pyganak.WeightedCounter, path: str) -> str:
    with open(path, encoding="utf-8") as lines:
        for words in map(str.split, lines):
            if words[0] == "p":
                counter.new_vars(int(words[2]))
            elif words[:3] == ["c", "p", "show"]:
                counter.set_sampling_set([int(word) for word in words[3:-1]])
            elif words[:3] == ["c", "p", "weight"]:
                counter.set_lit_weight(int(words[3]), float(Fraction(words[4])))
            elif words[0] != "c":
                counter.add_clause([int(word) for word in words[:-1]])
    return str(counter.count())


def rc2(path: str) -> str:
    formula = WCNF(from_file=path)
    kind = RC2Stratified if len(set(formula.wght)) > 1 else RC2
    solver = kind(formula, adapt=True, exhaust=True, minz=True)
    return "UNSAT" if solver.compute() is None else str(solver.cost)


def timed(solve: Callable[[str], str], path: str) -> tuple[str, float]:
    started_at = time.perf_counter()
    return solve(path), time.perf_counter() - started_at


PEERS = {
    "kissat": kissat,
    "ganak": partial(timed, lambda path: ganak(pyganak.Counter(), path)),
    "weighted-ganak": partial(timed, lambda path: ganak(pyganak.WeightedCounter(), path)),
    "rc2": partial(timed, rc2),
}
print(*PEERS[sys.argv[1]](sys.argv[2]))
