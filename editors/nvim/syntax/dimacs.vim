if exists('b:current_syntax')
  finish
endif

" Positive literals keep the text's colour, so that the negative ones stand out.
syntax match dimacsNegative /-\d\+/ display
syntax match dimacsTerminator /\d\@1<!-\=0\+\d\@!/ display
syntax match dimacsMarker /^\s*\zs\%([xhaedkw]\|vp\)\ze[- \t0-9]/ display
syntax match dimacsWeight /-\=\d*\.\d\+\%([eE][-+]\=\d\+\)\=/ display
syntax match dimacsRelation /[<>]=/ nextgroup=dimacsCount skipwhite display
syntax match dimacsGroup /{\d\+}/ display
syntax match dimacsHeader /^\s*\zsp\s\+\a\++\=/ nextgroup=dimacsCount skipwhite display
syntax match dimacsCount /[0-9.]\+/ contained nextgroup=dimacsCount skipwhite display
syntax match dimacsComment /c.*/ display
syntax match dimacsComment /^%.*/ display
syntax sync maxlines=1

highlight default link dimacsNegative CnflsNegated
highlight default link dimacsTerminator CnflsTerminator
highlight default link dimacsMarker Keyword
highlight default link dimacsWeight Number
highlight default link dimacsRelation Operator
highlight default link dimacsGroup Label
highlight default link dimacsHeader Keyword
highlight default link dimacsCount Number
highlight default link dimacsComment Comment

let b:current_syntax = 'dimacs'
