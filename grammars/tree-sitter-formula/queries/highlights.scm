[
  "goal"
  "order"
  "let"
  "for"
  "in"
  "∈"
  "if"
  (turnstile)
  (inference_bar)
  (quantifier)
] @keyword

[
  (operator)
  ">"
] @operator

[
  (name)
  (primes)
] @variable

(value_name) @variable.parameter

(number) @number

(label) @label

(constant) @boolean

[
  "("
  ")"
  "["
  "]"
  "{"
  "}"
] @punctuation.bracket

[
  ","
  ";"
  ":"
  "."
] @punctuation.delimiter

(comment) @comment
