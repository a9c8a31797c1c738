if exists('b:current_syntax')
  finish
endif

syntax match CnflsMuted /^\s*\d\+/
syntax match CnflsMuted /^\s*⋯.*/
syntax match CnflsDecision /\%(^\s*\d\+\s\+\)\@40<=◆.*/
syntax match CnflsConflict /\%(^\s*\d\+\s\+\)\@40<=✗.*/
syntax sync maxlines=1

let b:current_syntax = 'cnfls-steps'
