[
  "p"
  (dialect)
  (marker)
] @keyword

(count) @number

(group) @label

(positive) @variable

(negative) @variable.negated

(terminator) @punctuation.delimiter

[
  (comment)
  (trailer)
] @comment
