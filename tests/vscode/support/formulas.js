/** Its one model is -1 2 3. */
export const ONE_MODEL = "p cnf 3 5\n1 2 -3 0\n-1 2 3 0\n-1 -2 3 0\n1 3 0\n-1 -3 0\n";

/** Every clause over three variables, so that any refutation by splitting takes three branches. */
export const ALL_CLAUSES = `p cnf 3 8
1 2 3 0
1 2 -3 0
1 -2 3 0
1 -2 -3 0
-1 2 3 0
-1 2 -3 0
-1 -2 3 0
-1 -2 -3 0
`;
