[
  "goal"
  "order"
  (turnstile)
] @keyword

[
  (operator)
  ">"
] @operator

(name) @variable

(label) @label

(constant) @boolean

[
  "("
  ")"
  "["
  "]"
] @punctuation.bracket

[
  ","
  ";"
  ":"
  "."
] @punctuation.delimiter

(comment) @comment
