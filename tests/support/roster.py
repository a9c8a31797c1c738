"""A generator for the editors' tests of comparing. It prints a week's roster, with a helper for each window."""

LAST_WINDOW = 5
NURSES, DAYS = ["ann", "bob", "cy"], range(1, 8)

work = {(nurse, day): 7 * row + day for row, nurse in enumerate(NURSES) for day in DAYS}
staff = [[work[nurse, day] for nurse in NURSES] for day in DAYS]
rest, top = [], len(work)
for nurse in NURSES:
    for day in range(1, LAST_WINDOW + 1):
        top += 1
        rest += [[-work[nurse, day], -work[nurse, day + 1], top], [-top, -work[nurse, day + 2]]]

for (nurse, day), number in work.items():
    print(f"c {number} work[{nurse},{day}]")
print("p cnf", top, len(staff) + len(rest))
for title, clauses in ("someone every day", staff), ("no three days in a row", rest):
    print("c", title)
    for clause in clauses:
        print(*clause, 0)
