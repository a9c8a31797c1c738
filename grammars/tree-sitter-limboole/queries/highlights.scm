(operator) @operator

(name) @variable

[
  "("
  ")"
] @punctuation.bracket

(comment) @comment
