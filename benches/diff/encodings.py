"""Writes the files of the benchmark into the given folder, without names or comments. It needs PySAT."""

import sys
from itertools import combinations
from pathlib import Path

from pysat.card import CardEnc, EncType

NURSES, DAYS, SHIFTS = 8, 14, 3


def write(name, variables, counts, encoding):
    """`counts` are pairs of literals and how many of them may be true. `encoding` gives PySAT's name for
    a count's encoding, or None to write out every subset."""
    clauses, top = [], variables
    for lits, most in counts:
        if kind := encoding(lits):
            encoded = CardEnc.atmost(lits, most, top_id=top, encoding=getattr(EncType, kind))
            clauses, top = clauses + encoded.clauses, max(top, encoded.nv)
        else:
            clauses += [[-lit for lit in subset] for subset in combinations(lits, most + 1)]
    lines = [f"p cnf {top} {len(clauses)}", *(" ".join(map(str, [*it, 0])) for it in clauses)]
    (Path(sys.argv[1]) / name).write_text("\n".join(lines) + "\n")


def work(nurse, day, shift):
    return (nurse * DAYS + day) * SHIFTS + shift + 1


def roster(has_slip):
    for day in range(DAYS):
        for shift in range(SHIFTS):
            staff = [work(nurse, day, shift) for nurse in range(NURSES)]
            yield staff, 2
            yield [-lit for lit in staff], NURSES - (1 if shift == 2 else 2)
    for nurse in range(NURSES):
        for day in range(DAYS):
            yield [work(nurse, day, shift) for shift in range(SHIFTS)], 1
        for day in range(DAYS - 1):
            yield [work(nurse, day, 2), work(nurse, day + 1, 0)], 1
        # The slip leaves the last day out of one nurse's nights.
        yield [work(nurse, day, 2) for day in range(DAYS - (has_slip and nurse == 5))], 3
        yield [work(nurse, day, shift) for day in range(DAYS) for shift in range(SHIFTS)], 10


MAIN = NURSES * DAYS * SHIFTS
# The subsets of a nurse's 42 shifts would be too many.
write("pairwise.cnf", MAIN, roster(False), lambda lits: len(lits) > DAYS and "totalizer")
write("counters.cnf", MAIN, roster(False), lambda lits: "seqcounter")
write("slip.cnf", MAIN, roster(True), lambda lits: "seqcounter")
for kind in ["seqcounter", "totalizer", "sortnetwrk", "cardnetwrk"]:
    write(f"{kind}.cnf", 40, [(list(range(1, 41)), 10)], lambda lits: kind)
