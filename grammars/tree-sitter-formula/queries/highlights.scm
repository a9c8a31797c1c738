[
  "goal"
  "order"
] @keyword

[
  (operator)
  ">"
] @operator

(name) @variable

(label) @label

(constant) @boolean

((name) @boolean
  (#any-of? @boolean "True" "TRUE" "False" "FALSE"))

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
] @punctuation.delimiter

(comment) @comment
