if exists('b:current_syntax')
  finish
endif

" A minus inside a name belongs to the name.
syntax match limbooleName /[][[:alnum:]_.$@]\%([][[:alnum:]_.$@-]*[][[:alnum:]_.$@]\)\=/
syntax match limbooleOperator #<->\|->\|<-\|[-!~&|/]#
syntax match limbooleDelimiter /[()]/
syntax match limbooleComment /%.*/
syntax sync maxlines=1

highlight default link limbooleOperator Operator
highlight default link limbooleDelimiter Delimiter
highlight default link limbooleComment Comment

let b:current_syntax = 'limboole'
