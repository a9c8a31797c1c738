--- Each tone has a symbol as well as a colour.
local M = {}

---@type table<string, {symbol: string, group?: string}>
local LOOKS = {
  plain = { symbol = " " },
  ["true"] = { symbol = "⊤", group = "CnflsTrue" },
  ["false"] = { symbol = "⊥", group = "CnflsFalse" },
  satisfied = { symbol = "✓", group = "CnflsTrue" },
  unit = { symbol = "!", group = "CnflsUnit" },
  conflict = { symbol = "✗", group = "CnflsConflict" },
  decision = { symbol = "◆", group = "CnflsDecision" },
  suggested = { symbol = "★", group = "CnflsSuggested" },
  muted = { symbol = "·", group = "CnflsMuted" },
  positive = { symbol = "+", group = "CnflsPositive" },
  negative = { symbol = "−", group = "CnflsNegative" },
  both = { symbol = "±", group = "CnflsBoth" },
}

---@param tone string
---@return {symbol: string, group?: string}
function M.look(tone)
  return LOOKS[tone] or LOOKS.plain
end

--- A node's label after its symbol.
---@param node cnfls.Node
---@return cnfls.Span
function M.label(node)
  local look = M.look(node.tone)
  local is_bare = look.symbol == " " or node.label == look.symbol
  return { is_bare and node.label or look.symbol .. " " .. node.label, look.group, item = node }
end

return M
