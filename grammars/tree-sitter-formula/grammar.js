/**
 * Formula files. Line breaks are blanks here: a statement ends where no operator carries it on.
 * Chained implications group to the right; the language server reports them as ambiguous.
 */
const NOT = ["!", "-", "~", "¬", "not"];

// From loosest to tightest.
const BINARY = {
  equivalence: ["<->", "<=>", "↔", "⇔"],
  implication: ["->", "=>", "→", "⇒", "<-", "←"],
  disjunction: ["|", "||", "\\/", "∨", "or"],
  exclusive_or: ["^", "⊕", "xor"],
  conjunction: ["&", "&&", "/\\", "∧", "and"],
};

// `|-` is a turnstile only before a blank, since `a |-b` is `a | -b`.
const TURNSTILE = ["⊢", "⊨", "∴", "|=", "\\vdash", "\\models", /\|-[ \t]/];

const separated = (separator, item) => seq(item, repeat(seq(separator, item)));

const operator = ($, spellings) => alias(choice(...spellings), $.operator);

const binaryRules = Object.entries(BINARY).map(([name, spellings], level) => {
  const grouping = name === "implication" ? prec.right : prec.left;
  return [name, ($) => grouping(level + 1, seq($._formula, operator($, spellings), $._formula))];
});

module.exports = grammar({
  name: "formula",

  extras: ($) => [/[\s\uFEFF]/, $.comment],

  word: ($) => $.name,

  rules: {
    source_file: ($) => repeat(choice($.order, $.goal, $.premise, ",", ".")),

    order: ($) =>
      seq("order", choice(separated(">", $.name), seq("[", separated(",", $.name), "]"))),

    goal: ($) => seq(choice("goal", $.turnstile), optional($._label), $._formula),

    turnstile: () => choice(...TURNSTILE),

    premise: ($) => seq(optional($._label), $._formula),

    _label: ($) => seq(alias(choice($.name, $._number, "0", "1"), $.label), ":"),

    _number: () => /\d+/,

    _formula: ($) =>
      choice(
        $.name,
        $.constant,
        $.negation,
        $.brackets,
        $.clause_set,
        ...Object.keys(BINARY).map((name) => $[name]),
      ),

    negation: ($) => prec(binaryRules.length + 1, seq(operator($, NOT), $._formula)),

    ...Object.fromEntries(binaryRules),

    brackets: ($) => seq("(", $._formula, ")"),

    clause_set: ($) => seq("[", optional(separated(choice(";", ","), $.clause)), "]"),

    clause: ($) => seq("[", optional(separated(",", $._formula)), "]"),

    constant: () => choice("0", "1", "true", "false", "True", "False", "TRUE", "FALSE", "⊤", "⊥"),

    name: () => /[\p{L}_](\.*[\p{L}\p{M}\p{N}_'])*/,

    comment: () => /(%|#|\/\/)[^\n]*/,
  },
});
