/**
 * DIMACS CNF and its sibling dialects. A whole weight or bound reads as a literal, since only the header
 * tells them apart; the language server knows, and colours them by semantic tokens.
 */
module.exports = grammar({
  name: "dimacs",

  extras: ($) => [/[\s\uFEFF]/, $.comment],

  rules: {
    source_file: ($) => seq(repeat(choice($.header, $.clause)), optional($.trailer)),

    header: ($) => seq("p", $.dialect, repeat(choice($.count, $.decimal)), /\r?\n/),

    dialect: () => token(prec(1, /[a-z]+\+?/)),

    count: () => /\d+/,

    clause: ($) =>
      prec.right(
        choice(
          seq($._start, repeat(choice($._literal, $.decimal)), optional($._end)),
          $.terminator,
        ),
      ),

    _start: ($) => choice($.marker, $.group, $.decimal, $._literal),

    _end: ($) => choice($.terminator, seq($.relation, $.bound)),

    relation: () => /[<>]=/,

    bound: () => /[-+]?\d+/,

    decimal: () => /[-+]?((\d+\.\d*|\.\d+)([eE][-+]?\d+)?|\d+[eE][-+]?\d+)/,

    marker: () => /[xhaedkw]|vp/,

    group: () => /\{\d+\}/,

    _literal: ($) => choice($.positive, $.negative),

    positive: () => /\+?0*[1-9]\d*/,

    negative: () => /-0*[1-9]\d*/,

    terminator: () => /[-+]?0+/,

    // SATLIB's files end at a `%`.
    trailer: () => /%(.|\n)*/,

    comment: () => /c[^\n]*/,
  },
});
