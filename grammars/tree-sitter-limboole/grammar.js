/** Limboole files: one formula, whose names may hold a minus. */
const binary = (level, spelling) => ($) =>
  prec.left(level, seq($._formula, alias(spelling, $.operator), $._formula));

module.exports = grammar({
  name: "limboole",

  extras: ($) => [/[\s\uFEFF]/, $.comment],

  rules: {
    source_file: ($) => optional($._formula),

    _formula: ($) =>
      choice(
        $.name,
        $.brackets,
        $.negation,
        $.conjunction,
        $.disjunction,
        $.implication,
        $.equivalence,
      ),

    equivalence: binary(1, "<->"),

    implication: binary(2, choice("->", "<-")),

    disjunction: binary(3, choice("|", "/")),

    conjunction: binary(4, "&"),

    negation: ($) => prec(5, seq(alias(choice("!", "~", "-"), $.operator), $._formula)),

    brackets: ($) => seq("(", $._formula, ")"),

    name: () => /[\w.\[\]$@]+(-+[\w.\[\]$@]+)*/,

    comment: () => /%[^\n]*/,
  },
});
