/** The spellings of operators, constants and functions in formula files. */
const latex = (commands) => commands.split(" ").map((command) => `\\${command}`);

/** A word in a LaTeX font, such as `\mathit{rain}`, means what the word alone means. */
const inFont = (word) => seq(/\\(text(it|rm|tt)?|math(it|rm|sf|tt))\{ */, word, / *\}/);

const NOT = ["!", "-", "~", "¬", "∼", "not", inFont("not"), ...latex("neg lnot sim")];

// From loosest to tightest. Nor and nand go with the operators that they negate.
const BINARY = {
  equivalence: [
    ...["<->", "<=>", "↔", "⇔", "≡", "=="],
    ...latex("leftrightarrow Leftrightarrow longleftrightarrow Longleftrightarrow iff equiv"),
  ],
  implication: [
    ...["->", "=>", "→", "⇒", "⊃", "<-", "←"],
    ...latex("to rightarrow Rightarrow longrightarrow Longrightarrow implies supset"),
    ...latex("gets leftarrow Leftarrow impliedby"),
  ],
  disjunction: ["|", "||", "\\/", "∨", "↓", "⊽", "or", inFont("or"), ...latex("lor vee downarrow")],
  exclusive_or: ["^", "⊕", "⊻", "!=", "xor", inFont("xor"), ...latex("oplus veebar")],
  conjunction: [...["&", "&&", "/\\", "∧", "↑", "⊼", "and", inFont("and")], ...latex("land wedge uparrow")],
};

// These are operators between operands, and names elsewhere.
const CAPITALS = { disjunction: "OR", exclusive_or: "XOR", conjunction: "AND" };

// `|-` is a turnstile only before a blank, since `a |-b` is `a | -b`.
const TURNSTILE = ["⊢", "⊨", "∴", "|=", /\|-\s/, ...latex("vdash models vDash therefore")];

// An inference bar has its line to itself, but for a comment. Before an operand, dashes negate.
const BAR = /(-( *-)+|__+|=( *=){2,}|~( *~){2,}|([‐-―−﹣－─━═┄┅┈┉╌╍⎯‾¯＿] *)+)[ \t]*((%|#|\/\/)[^\n]*)?\r?\n/;

const TRUTH_WORD = /true|false|True|False|TRUE|FALSE/;
const CONSTANT = [TRUTH_WORD, inFont(TRUTH_WORD), "⊤", "⊥", ...latex("top bot")];
const EMPTY_CLAUSE = ["□", ...latex("Box square")];

const FUNCTION = [
  ...["And", "Or", "Xor", "Not", "Equal"],
  ...["Nand", "Nor", "Xnor", "Implies", "Equivalent", "Iff", "If", "Ite"].flatMap((name) => [
    name,
    name.toLowerCase(),
    name.toUpperCase(),
  ]),
];

const GREEK = latex(
  "alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu xi " +
    "pi rho sigma varsigma tau upsilon phi varphi chi psi omega " +
    "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
);

// LaTeX's spaces and its closing delimiters mean as little as a blank.
const MARKUP = [/\\[)\],;:! \\]/, ...latex("quad qquad displaystyle")];

// The operators of indices, ranges and conditions, from loosest to tightest.
const VALUE_OPERATORS = {
  or: ["or", "|", "||", "∨"],
  and: ["and", "&", "&&", "∧"],
  not: ["not", "!", "¬"],
  comparison: ["=", "==", "!=", "≠", "<", "<=", "≤", ">", ">=", "≥"],
  range: [".."],
  sum: ["+", "-"],
  product: ["*", "/", "mod"],
  sign: ["-"],
};

module.exports = {
  inFont,
  NOT,
  BINARY,
  CAPITALS,
  TURNSTILE,
  BAR,
  CONSTANT,
  EMPTY_CLAUSE,
  FUNCTION,
  GREEK,
  MARKUP,
  VALUE_OPERATORS,
};
