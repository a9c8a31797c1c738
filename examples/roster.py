"""Writes roster.cnf with names, sections and links to this script. It needs PySAT."""

import inspect
import os

from pysat.card import CardEnc
from pysat.formula import IDPool

pool, lines = IDPool(), []


def add(title, clauses):
    caller = inspect.stack()[1]
    lines.append(f"c {title}")
    lines.append(f"c at {os.path.basename(caller.filename)}:{caller.lineno}")
    lines.extend(" ".join(map(str, [*clause, 0])) for clause in clauses)


def save(path):
    names = [f"c var {number} {name}" for name, number in pool.obj2id.items()]
    header = f"p cnf {pool.top} {sum(not line.startswith('c') for line in lines)}"
    with open(path, "w") as file:
        print(*names, header, *lines, sep="\n", file=file)


def work(nurse, day):
    return pool.id(f"work[{nurse},{day}]")


NURSES, DAYS = ["ann", "bob", "cy", "di"], range(1, 11)
for day in DAYS:
    staff = [work(nurse, day) for nurse in NURSES]
    add("two nurses a day", CardEnc.atleast(staff, 2, vpool=pool))
for nurse in NURSES:
    for first in DAYS[:-5]:
        days = [work(nurse, day) for day in range(first, first + 6)]
        add("two days off in six", CardEnc.atmost(days, 4, vpool=pool))
add("wishes", [[work("ann", day)] for day in range(3, 8)])
save("roster.cnf")
