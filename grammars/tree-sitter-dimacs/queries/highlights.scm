[
  "p"
  (dialect)
  (marker)
] @keyword

[
  (count)
  (decimal)
  (bound)
] @number

(relation) @operator

(group) @label

(positive) @variable

(negative) @variable.negated

(terminator) @punctuation.delimiter

[
  (comment)
  (trailer)
] @comment
