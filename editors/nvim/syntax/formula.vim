if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,192-255,_,39,.

syntax match formulaOperator #[-!~¬&∧^⊕|∨→←⇒↔⇔<>=/\\]#
syntax keyword formulaOperator not and or xor
syntax match formulaKeyword /^\s*\zs\%(goal\|order\)\>/
syntax match formulaKeyword /|-\S\@!\||=\|[⊢⊨∴]\|\\\%(vdash\|models\)/
syntax keyword formulaConstant true True TRUE false False FALSE
syntax match formulaConstant /[⊤⊥]\|\<[01]\>/
syntax match formulaDelimiter /[][();,:]/
syntax match formulaLabel /^\s*\zs\k\+\ze\s*:/
syntax match formulaComment "\%(%\|#\|//\).*"
syntax sync maxlines=1

highlight default link formulaOperator Operator
highlight default link formulaKeyword Keyword
highlight default link formulaConstant Boolean
highlight default link formulaDelimiter Delimiter
highlight default link formulaLabel Label
highlight default link formulaComment Comment

let b:current_syntax = 'formula'
