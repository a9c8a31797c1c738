/**
 * Formula files. A statement ends where no operator carries it on, so line breaks are blanks,
 * except after a `let` and after a word that may be a keyword or a variable.
 * Some chains that the language server reports as ambiguous, such as `a -> b -> c`, parse here.
 */
const spellings = require("./spellings");

const { BINARY, CAPITALS, VALUE_OPERATORS } = spellings;
const LEVELS = Object.keys(BINARY);
const LETTER = /[\p{L}_]/;
const NAME_PART = /[\p{L}\p{M}\p{N}_']/;

const anyOf = (choices) => (choices.length > 1 ? choice(...choices) : choices[0]);

const oneToken = (choices) => token(anyOf(choices));

const separated = (separator, item) => seq(item, repeat(seq(separator, item)));

const operator = ($, spelling) => alias(spelling, $.operator);

/** A bracket of a formula, which LaTeX may give a size. */
const bracket = (plain) => {
  const inLatex = "{}".includes(plain) ? `\\${plain}` : plain;
  const sized = seq(/\\(left|right|[bB]ig[lr]?)/, inLatex);
  return choice(plain, alias(oneToken(inLatex === plain ? [sized] : [sized, inLatex]), plain));
};

const inSetBrackets = (content) =>
  choice(seq(bracket("["), content, bracket("]")), seq(bracket("{"), content, bracket("}")));

const indices = ($, open, close) => seq(alias(token.immediate(open), open), separated(",", $._value), close);

const functionWord = ($) => choice($._function, $._quantifier, $._count, ...Object.values(CAPITALS));

/** A keyword is a variable only where nothing that it could introduce follows on its line. */
const asVariable = ($, keyword) => prec.right(-1, seq(alias(keyword, $.name), optional($._line_break)));

/** A formula that starts with such a variable. Its first operator gets no node of its own. */
const formulaFrom = ($, variable) => {
  const operators = LEVELS.map((level) => $[`_${level}_operator`]);
  return seq(variable, optional(seq(operator($, choice(...operators)), $._formula)));
};

/** The formulas whose operators bind at least as tightly as the one at `index`. */
const atLevel = ($, index) => (index < LEVELS.length ? $[`_${LEVELS[index]}_level`] : $._operand);

// Each level is a rule, since precedence numbers would rule out that a statement starts with `AND`.
const binaryRules = LEVELS.flatMap((level, index) => {
  const [left, right] = level === "implication" ? [index + 1, index] : [index, index + 1];
  const sign = ($) => anyOf([$[`_${level}_operator`], CAPITALS[level]].filter(Boolean));
  return [
    [`_${level}_level`, ($) => choice($[level], atLevel($, index + 1))],
    [level, ($) => seq(atLevel($, left), operator($, sign($)), atLevel($, right))],
    [`_${level}_operator`, () => oneToken(BINARY[level])],
  ];
});

const valuePrecedence = (kind) => Object.keys(VALUE_OPERATORS).indexOf(kind) + 1;

const valueOperator = ($, kind) => operator($, anyOf(VALUE_OPERATORS[kind]));

module.exports = grammar({
  name: "formula",

  extras: ($) => [/[\s\uFEFF$]/, $.comment, $._markup, $._math_start],

  conflicts: ($) => [
    // `AND`, `OR` and `XOR` carry a statement on, or start the next one.
    [$._implication_level, $.disjunction],
    [$._disjunction_level, $.exclusive_or],
    [$._exclusive_or_level, $.conjunction],
    [$.disjunction, $.exclusive_or],
    [$.exclusive_or, $.conjunction],
    // Square and curly brackets group, or make a clause set.
    [$.clause_set, $.constant],
    [$.clause_set, $.clause],
    [$._operand, $.clause],
    [$._operand, $._negated],
    // After a comma comes a binder, or the next argument.
    [$.binders],
  ],

  rules: {
    // `\(` and `\[` end a statement, or a bracket after them would index the name before them.
    source_file: ($) =>
      repeat(choice($.order, $.definition, $.goal, $.premise, $.inference_bar, ",", ".", $._math_start)),

    order: ($) => {
      const atom = choice($.name, alias($._indexed_plain_name, $.indexed_name));
      const atoms = choice(separated(">", atom), seq("[", separated(",", atom), "]"));
      return seq(optional($._label), "order", optional(":"), atoms);
    },

    definition: ($) =>
      prec.right(seq("let", $._value_name, operator($, "="), $._value, optional($._value_end))),

    // A line that starts with `-` is a formula of its own.
    _value_end: ($) => {
      const sign = operator($, choice("+", "*", "/", ".."));
      const continued = seq(sign, $._value, optional($._value_end));
      return prec.right(seq($._line_break, optional(continued)));
    },

    goal: ($) => {
      const keyword = choice(seq("goal", optional(":")), $.turnstile);
      const head = choice(seq($._label, keyword), seq(keyword, optional($._label)));
      return seq(head, choice($._body, formulaFrom($, $._any_goal_or_order)));
    },

    // Of two readings, the one with fewer statements wins.
    premise: ($) =>
      prec.dynamic(-1, seq(optional($._label), choice($._body, formulaFrom($, $._goal_or_order)))),

    _body: ($) => seq(repeat(seq($.binders, ":")), choice($._formula, formulaFrom($, $._let_or_for))),

    // Variables that stand where a keyword could. Elsewhere the lexer gives them as plain names.
    _goal_or_order: ($) => asVariable($, choice("goal", "order")),

    _any_goal_or_order: ($) => choice($._goal_or_order, alias($._indexed_goal_or_order, $.indexed_name)),

    _indexed_goal_or_order: ($) => seq(alias(choice("goal", "order"), $.name), repeat1($._indices)),

    _let_or_for: ($) =>
      choice(asVariable($, choice("let", "for")), alias($._indexed_let_or_for, $.indexed_name)),

    _indexed_let_or_for: ($) =>
      choice(
        seq(alias("let", $.name), repeat1($._indices)),
        seq(alias("for", $.name), indices($, "[", "]"), repeat($._indices)),
      ),

    _label: ($) => {
      const words = [$.name, functionWord($), "NOT", "let", "for"];
      const word = alias(choice(...words, $._numeric_label, $._bit, $._constant), $.label);
      const number = alias($._numeric_label, $.label);
      // Without line breaks, `(a)` and `1.` cannot be told from a premise, and so parse as one here.
      return choice(seq(word, choice(":", ")")), seq(number, "."), seq("(", number, ")"));
    },

    binders: ($) => seq("for", $.binder, repeat(choice(seq(choice(",", "for"), $.binder), $.condition))),

    binder: ($) => {
      const names = choice($._value_name, seq("(", separated(",", $._value_name), ")"));
      return seq(names, choice("in", "∈"), $._value);
    },

    condition: ($) => seq("if", $._value),

    _formula: ($) => atLevel($, 0),

    ...Object.fromEntries(binaryRules),

    _operand: ($) =>
      choice($._variable, $.constant, $.negation, $.brackets, $.clause_set, $.call, $.aggregate),

    _variable: ($) => choice($.name, $.indexed_name, asVariable($, choice(functionWord($), "NOT"))),

    indexed_name: ($) =>
      choice(
        $._indexed_plain_name,
        seq(alias(functionWord($), $.name), indices($, "[", "]"), repeat($._indices)),
      ),

    _indexed_plain_name: ($) => seq($.name, repeat1($._indices), optional($.primes)),

    _indices: ($) => choice(indices($, "[", "]"), indices($, "(", ")"), indices($, "{", "}")),

    negation: ($) =>
      choice(
        seq(operator($, $._not), $._operand),
        seq(operator($, "NOT"), choice($._operand, $._any_goal_or_order, $._let_or_for)),
      ),

    brackets: ($) => choice(seq(bracket("("), $._formula, bracket(")")), inSetBrackets($._formula)),

    // `[[a]]` is a clause set, and not a variable in two brackets.
    clause_set: ($) => {
      const clause = choice($.clause, alias($._empty_clause, $.constant));
      return prec.dynamic(1, inSetBrackets(optional(separated(choice(";", ","), clause))));
    },

    clause: ($) =>
      inSetBrackets(optional(separated(",", choice($._variable, alias($._negated, $.negation))))),

    _negated: ($) => seq(operator($, choice($._not, "NOT")), $._variable),

    call: ($) => {
      const name = operator($, choice($._function, ...Object.values(CAPITALS)));
      return seq(name, bracket("("), optional(separated(",", $._formula)), bracket(")"));
    },

    aggregate: ($) => {
      const argument = seq($._formula, optional($.binders));
      const [quantifier, count] = [$._quantifier, $._count].map((word) => alias(word, $.quantifier));
      return choice(
        seq(quantifier, bracket("("), optional(separated(",", argument)), bracket(")")),
        seq(count, bracket("("), $._value, repeat(seq(",", argument)), bracket(")")),
      );
    },

    constant: ($) => choice($._bit, $._constant, $._empty_clause),

    _value: ($) => choice($._value_name, $.number, $.unary_value, $.binary_value, $.tuple, $.set),

    // Names hold no dots here, so that `N..M` is a range.
    _value_name: ($) => alias(choice($._word, $._latex_name), $.value_name),

    unary_value: ($) => {
      const rule = (kind) => prec(valuePrecedence(kind), seq(valueOperator($, kind), $._value));
      return choice(rule("not"), rule("sign"));
    },

    binary_value: ($) => {
      const rule = (kind, sign = valueOperator($, kind)) =>
        prec.left(valuePrecedence(kind), seq($._value, sign, $._value));
      return choice(
        ...["or", "and", "comparison", "range", "sum", "product"].map((kind) => rule(kind)),
        rule("comparison", seq(optional(valueOperator($, "not")), choice("in", "∈"))),
      );
    },

    tuple: ($) => seq("(", separated(",", $._value), ")"),

    set: ($) => {
      const item = seq(optional(operator($, "*")), $._value);
      return seq("{", repeat(seq(item, ",")), optional(item), "}");
    },

    name: ($) => choice($._word, $._dotted_word, $._latex_name),

    // Of two tokens that match the same text the earlier wins, so the general ones come last.
    _not: () => oneToken(spellings.NOT),
    _bit: () => /[01]/,
    _constant: () => oneToken(spellings.CONSTANT),
    _empty_clause: () => oneToken(spellings.EMPTY_CLAUSE),
    _function: () => oneToken(spellings.FUNCTION),
    _quantifier: () => /all|any/,
    _count: () => /exactly|atmost|atleast/,
    turnstile: () => oneToken(spellings.TURNSTILE),
    inference_bar: () => spellings.BAR,
    _markup: () => oneToken(spellings.MARKUP),
    _math_start: () => /\\[(\[]/,
    number: () => /\d+/,
    primes: () => token.immediate(/'+/),
    _numeric_label: () => token(seq(/\d/, repeat(seq(/\.*/, NAME_PART)))),
    _word: () => token(seq(LETTER, repeat(NAME_PART))),
    _dotted_word: () => token(seq(LETTER, repeat(seq(/\.*/, NAME_PART)))),
    _latex_name: () => {
      const head = choice(...spellings.GREEK, spellings.inFont(/[^{}\n%#]+/));
      return token(seq(head, optional(seq(/[_']/, repeat(NAME_PART)))));
    },
    _line_break: () => /\n/,
    comment: () => /(%|#|\/\/)[^\n]*/,
  },
});
