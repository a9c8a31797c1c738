"""Checks the output of `cnfls core FILE` or `cnfls backbone FILE`, on standard input, with MiniSat."""

import sys

from pysat.solvers import Minisat22


def clauses_of(text):
    lines = [line for line in text.split("\n%")[0].splitlines() if line[:1] not in ("c", "p")]
    clauses, clause = [], []
    for number in map(int, " ".join(lines).split()):
        if number:
            clause.append(number)
        else:
            clauses.append(clause)
            clause = []
    return clauses


def check_core(clauses, output):
    core = clauses_of(output)
    assert {tuple(clause) for clause in core} <= {tuple(clause) for clause in clauses}
    first = max(abs(lit) for clause in core for lit in clause) + 1
    switches = range(first, first + len(core))
    solver = Minisat22([clause + [-switch] for clause, switch in zip(core, switches)])
    assert not solver.solve(list(switches)), "the core has a model"
    for spared in switches:
        assert solver.solve([s for s in switches if s != spared]), f"{core[spared - first]} is spare"


def check_backbone(clauses, output):
    solver = Minisat22(clauses)
    assert solver.solve()
    forced = [lit for lit in solver.get_model() if not solver.solve([-lit])]
    assert output.splitlines() == [f"b {lit}" for lit in [*forced, 0]]


command, path = sys.argv[1:]
with open(path, encoding="latin-1") as file:
    {"core": check_core, "backbone": check_backbone}[command](clauses_of(file.read()), sys.stdin.read())
print("agreed")
