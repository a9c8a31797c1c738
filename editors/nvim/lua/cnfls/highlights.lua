--- Highlight groups, all linked to standard ones so that any colour scheme works.
local M = {}

local LINKS = {
  CnflsNegated = "Special",
  CnflsTerminator = "Comment",
  CnflsOccurrence = "LspReferenceRead",
  CnflsOccurrenceNegated = "Underlined",
  ["@variable.negated"] = "CnflsNegated",
  ["@lsp.typemod.variable.negated"] = "CnflsNegated",

  CnflsTrue = "DiagnosticOk",
  CnflsFalse = "DiagnosticError",
  CnflsSatisfied = "Comment",
  CnflsUnit = "DiagnosticWarn",
  CnflsConflict = "DiagnosticError",
  CnflsDecision = "DiagnosticInfo",
  CnflsSuggested = "DiagnosticWarn",
  CnflsMuted = "Comment",
  CnflsPositive = "DiagnosticOk",
  CnflsNegative = "DiagnosticError",
  CnflsBoth = "DiagnosticWarn",

  CnflsTitle = "Title",
  CnflsRule = "NonText",
  CnflsKey = "Special",
  CnflsCurrent = "DiagnosticHint",
  CnflsPlot = "DiagnosticInfo",
  CnflsRevealed = "Visual",
  CnflsSelected = "PmenuSel",
  CnflsStale = "NonText",
  CnflsLink = "Underlined",
  CnflsBoard = "Comment",
  CnflsBanner = "CursorLine",
}

function M.define()
  for name, link in pairs(LINKS) do
    vim.api.nvim_set_hl(0, name, { link = link, default = true })
  end
  -- So that a literal's value does not show by its colour alone.
  vim.api.nvim_set_hl(0, "CnflsMarkTrue", { bold = true, default = true })
  vim.api.nvim_set_hl(0, "CnflsMarkFalse", { italic = true, default = true })
end

return M
