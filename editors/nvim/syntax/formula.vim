if exists('b:current_syntax')
  finish
endif

" The dot is left out, since `1..N` is a range. Of two items that start together the later wins.
syntax iskeyword @,48-57,192-255,_,39

let s:end = '\%(\.*\k\)\@!'
let s:font = '\\\%(text\%(it\|rm\|tt\)\=\|math\%(it\|rm\|sf\|tt\)\)'
let s:truth = '\%(true\|True\|TRUE\|false\|False\|FALSE\)'
let s:connective = '\%(\%(and\|x\=or\|AND\|X\=OR\)' . s:end . '\)'
let s:binary_commands = 'land\|wedge\|lor\|vee\|veebar\|oplus\|to\|gets\|implies\|impliedby\|supset'
      \ . '\|iff\|equiv\|\%([lL]ong\)\=\%([lL]eft\|[rR]ight\|[lL]eftright\|up\|down\)arrow'
let s:no_operand = '\%(->\|!=\|\\[])/}]\|' . s:connective . '(\@!'
      \ . '\|\\\%(right\|vdash\|models\|' . s:binary_commands . '\)\a\@!\)'
" The words of the language are variables, unless what they introduce follows on their line.
let s:operand_follows = '\%(\s*' . s:no_operand . '\@!\%(\k\|[-!~¬∼⊤⊥□([{\\]\)\)\@='
let s:name_follows = '\%(\s\+' . s:connective . '\@!\k\)\@='
let s:binder = '\%(\k\+\s\|([^()]*)\)\s*\%(in\>\|∈\)'
let s:name_options = 'transparent contains=NONE nextgroup=formulaIndices'

function! s:match(group, pattern, options = '') abort
  execute 'syntax match' a:group '"' . a:pattern . '"' a:options
endfunction

syntax match formulaOperator #[-!~¬∼&∧↑⊼^⊕⊻|∨↓⊽→←⇒⊃↔⇔≡<>=]\|/\\\|\\/#
syntax match formulaDelimiter /[][();,:]\|\\\=[{}]/
call s:match('formulaName', '\k\%(\.*\k\)*', s:name_options)
call s:match('formulaName', '\%(' . s:font . '{[^{}]*}\|\\\a\+\)\k*', s:name_options)
syntax match formulaDelimiter /\\\%(left\|right\|[bB]ig[lr]\=\)\%([][()]\|\\[{}]\)/
syntax match formulaMarkup /\$\|\\[][(),;:! \\]\|\\\%(q\=quad\|displaystyle\)/

call s:match('formulaOperator', '\\\%(neg\|lnot\|sim\|' . s:binary_commands . '\)\a\@!')
call s:match('formulaOperator', '\<\%(not\|and\|x\=or\)' . s:end . '\|' . s:font . '{ *\%(not\|and\|x\=or\) *}')
call s:match('formulaOperator', '\<\%(NOT\|AND\|X\=OR\)' . s:end . s:operand_follows)
call s:match('formulaOperator', '\<\%(AND\|X\=OR\)\%(\%(\k\|[])}]\)\s\u\+\)\@8<=' . s:end)
syntax match formulaOperator /\<\%(And\|Or\|Xor\|Not\|Equal\)\ze\s*(/
syntax match formulaOperator /\c\<\%(nand\|x\=nor\|implies\|equivalent\|iff\=\|ite\)\ze\s*(/
call s:match('formulaConstant', '\<\%([01]\|' . s:truth . '\)' . s:end . '\|' . s:font . '{ *' . s:truth . ' *}')
syntax match formulaConstant /[⊤⊥□]\|\\\%(top\|bot\|Box\|square\)\a\@!/

syntax match formulaLabel /\<\k\%(\.*\k\)*\ze\s*:/
" The number or letter of an exercise is a label where an operand follows it.
let s:item = '\%(\a\|[ivxIVX]\+\|\d[[:alnum:].]*\)'
call s:match('formulaLabel', '^\%(\s*\%((' . s:item . ')\|' . s:item . '[.)]\)\s\@=\%(\s*for\>\)\@!'
      \ . '\%(' . s:operand_follows . '\|\%(\s*\$\)\@=\)\)\{1,2}')
call s:match('formulaKeyword', '\<\%(goal\|order\)\%(^\s*\%(\S\+\s*:\s*\)\=\a\+\)\@80<='
      \ . s:end . '\%(\%(\s*:\)\@=\|' . s:operand_follows . '\)')
syntax match formulaKeyword /|-\S\@!\||=\|[⊢⊨∴]\|\\\%(vdash\|models\|vDash\|therefore\)/
syntax match formulaKeyword
      \ /\%(^\s*\)\@80<=\%(-\%( *-\)\+\|__\+\|\([=~]\)\%( *\1\)\{2,}\|\%([‐-―−﹣－─━═┄┅┈┉╌╍⎯‾¯＿] *\)\+\)\ze\s*\%([%#]\|\/\/\|$\)/
syntax match formulaKeyword /\<\%(all\|any\)\ze\s*(/
syntax match formulaKeyword /\<\%(exactly\|atmost\|atleast\)\ze\s*(/ nextgroup=formulaBound skipwhite

" Only a line that is indented further carries a `let` on.
execute 'syntax region formulaLet matchgroup=formulaKeyword contains=@formulaValues'
      \ 'start="^\z(\s*\)let' . s:name_follows . '" end="\_$\%(\n\z1\s\)\@!"'
" In an aggregate, a comma that no binder follows starts the next argument.
execute 'syntax region formulaBinders matchgroup=formulaKeyword contains=@formulaValues'
      \ 'start="\<for\%(' . s:name_follows . '\|\%(\s*(\)\@=\)"'
      \ 'matchgroup=formulaDelimiter end="[:)]\|\_$\%(\n\s\)\@!\|,\%(\_s*' . s:binder . '\)\@!"'
syntax region formulaBound contained matchgroup=formulaDelimiter contains=@formulaValues
      \ start=/(/ end=/[,):]\|\_$\%(\n\s\)\@!/
syntax region formulaIndices contained matchgroup=formulaDelimiter contains=@formulaValues
      \ start=/[[({]/ end=/[])}:]\|\_$\%(\n\s\)\@!/ nextgroup=formulaIndices

" Brackets hold no colon, so a set that is never closed ends at the next label or `for`.
syntax region formulaSet contained matchgroup=formulaDelimiter contains=@formulaValues
      \ start=/{/ end=/}\|\ze:/
syntax region formulaTuple contained matchgroup=formulaDelimiter contains=@formulaValues
      \ start=/(/ end=/)\|\ze:\|\_$\%(\n\s\)\@!/
syntax match formulaValueOperator contained #\.\.\|[-+*/=<>!&|¬∧∨≠≤≥]\|\<\%(not\|and\|or\|mod\)\>#
syntax match formulaValueKeyword contained /\<\%(for\|in\|if\)\>\|∈/
syntax match formulaValueComma contained /,/
syntax match formulaNumber contained /\<\d\+/
call s:match('formulaValueName', s:font . '{[^{}]*}', 'contained')
syntax cluster formulaValues contains=formulaValueOperator,formulaValueKeyword,formulaValueComma,
      \ formulaValueName,formulaNumber,formulaSet,formulaTuple,formulaComment

syntax match formulaComment "\%(%\|#\|//\).*"
syntax sync minlines=50 maxlines=50

highlight default link formulaOperator Operator
highlight default link formulaValueOperator Operator
highlight default link formulaKeyword Keyword
highlight default link formulaValueKeyword Keyword
highlight default link formulaConstant Boolean
highlight default link formulaNumber Number
highlight default link formulaDelimiter Delimiter
highlight default link formulaValueComma Delimiter
highlight default link formulaLabel Label
highlight default link formulaComment Comment

let b:current_syntax = 'formula'
