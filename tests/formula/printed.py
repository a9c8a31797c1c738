"""Prints random formulas as SymPy, z3 or pyeda does, each under its truth table by that library.

Bit i of a row's number is the value of NAMES[i].
"""

import random
import sys

NAMES = ["a", "b", "rain", "x1"]
ROWS = [[row >> bit & 1 == 1 for bit in range(len(NAMES))] for row in range(2 ** len(NAMES))]


def build(leaves, operators, depth):
    if depth == 0 or random.random() < 0.15:
        return random.choice(leaves)
    operator, arities = random.choice(operators)
    return operator(*(build(leaves, operators, depth - 1) for _ in range(random.choice(arities))))


def with_sympy():
    import sympy as s

    leaves = s.symbols(NAMES)
    chains = [s.And, s.Or, s.Xor, s.Nand, s.Nor, s.Equivalent]
    operators = [(it, [2, 3]) for it in chains] + [(s.Not, [1]), (s.Implies, [2]), (s.ITE, [3])]
    while True:
        formula = build(leaves, operators, 3)
        table = [bool(formula.xreplace(dict(zip(leaves, map(s.S, row))))) for row in ROWS]
        yield table, str(formula)
        # The other two printers write an ITE as cases, strike out negated arrows, and write three
        # equal values as a chain of equivalences, which means something else here.
        is_chain = any(len(it.args) > 2 for it in formula.atoms(s.Equivalent))
        is_struck = any(isinstance(it.args[0], (s.Implies, s.Equivalent)) for it in formula.atoms(s.Not))
        if not (formula.has(s.ITE) or is_chain or is_struck):
            yield table, s.pretty(formula, use_unicode=True, wrap_line=False)
            yield table, s.latex(formula)


def with_z3():
    import z3

    leaves = z3.Bools(NAMES)
    operators = [(z3.And, [1, 2, 3]), (z3.Or, [1, 2, 3]), (z3.Not, [1]), (z3.If, [3])]
    operators += [(it, [2]) for it in [z3.Xor, z3.Implies, lambda a, b: a == b, lambda a, b: a != b]]
    z3.set_option(max_lines=10**6, max_visited=10**6)
    while True:
        formula = build(leaves + [z3.BoolVal(random.random() < 0.5)], operators, 3)
        rows = [z3.substitute(formula, *zip(leaves, map(z3.BoolVal, row))) for row in ROWS]
        yield [z3.is_true(z3.simplify(row)) for row in rows], str(formula)


def with_pyeda():
    from pyeda.boolalg import expr as e

    leaves = [e.exprvar(name) for name in NAMES]
    chains = [e.And, e.Or, e.Xor, e.Nand, e.Nor, e.Xnor, e.Equal, e.Unequal]
    operators = [(it, [2, 3]) for it in chains] + [(e.Not, [1]), (e.Implies, [2]), (e.ITE, [3])]
    while True:
        formula = build(leaves, operators, 3)
        yield [formula.restrict(dict(zip(leaves, row))).is_one() for row in ROWS], str(formula)


random.seed(1)
printed = {"sympy": with_sympy, "z3": with_z3, "pyeda": with_pyeda}[sys.argv[1]]()
for _, (table, text) in zip(range(int(sys.argv[2])), printed):
    print("".join("01"[value] for value in table), text, "", sep="\n")
