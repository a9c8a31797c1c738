"""Counts the DIMACS file on standard input with Ganak.

Prints the count, and the processor seconds that Ganak took, without Python's start and the parsing.
"""

import sys
import time
from fractions import Fraction

import pyganak

variables, numbers, shown, weights = 0, [], None, {}
for line in sys.stdin:
    match line.split():
        case ["p", "cnf", count, *_]:
            variables = int(count)
        case ["c", "p", "show", *listed, "0"] | ["c", "ind", *listed, "0"]:
            shown = (shown or []) + [int(word) for word in listed]
        case ["c", "p", "weight", literal, weight, *_]:
            weights[int(literal)] = float(Fraction(weight))
        case words if not line.startswith("c"):
            numbers += map(int, words)

clauses = [[]]
for number in numbers:
    if number:
        clauses[-1].append(number)
    else:
        clauses.append([])

start = time.process_time()
counter = pyganak.WeightedCounter() if weights else pyganak.Counter()
counter.new_vars(variables)
counter.add_clauses(clauses[:-1])
for literal, weight in weights.items():
    counter.set_lit_weight(literal, weight)
if shown is not None:
    counter.set_sampling_set(shown)
count = counter.count()
seconds = time.process_time() - start
sys.set_int_max_str_digits(0)
print(count, seconds)
