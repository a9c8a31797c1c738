--- Each tone has a symbol as well as a colour.
local M = {}

---@class cnfls.Look
---@field symbol string
---@field exponent? string Follows a label, before which a minus would read as a negation.
---@field group? string

---@type table<string, cnfls.Look>
local LOOKS = {
  plain = { symbol = " " },
  ["true"] = { symbol = "⊤", group = "CnflsTrue" },
  ["false"] = { symbol = "⊥", group = "CnflsFalse" },
  satisfied = { symbol = "✓", group = "CnflsTrue" },
  dropped = { symbol = "∅", group = "CnflsMuted" },
  unit = { symbol = "!", group = "CnflsUnit" },
  conflict = { symbol = "✗", group = "CnflsConflict" },
  decision = { symbol = "◆", group = "CnflsDecision" },
  suggested = { symbol = "★", group = "CnflsSuggested" },
  muted = { symbol = "·", group = "CnflsMuted" },
  positive = { symbol = "+", exponent = "⁺", group = "CnflsPositive" },
  negative = { symbol = "−", exponent = "⁻", group = "CnflsNegative" },
  both = { symbol = "±", exponent = "⁰", group = "CnflsBoth" },
}

---@param tone string
---@param style? cnfls.Style
---@return cnfls.Look
function M.look(tone, style)
  return style and style.looks and style.looks[tone] or LOOKS[tone] or LOOKS.plain
end

--- A node's label with its symbol.
---@param node cnfls.Node
---@return cnfls.Span
function M.label(node)
  local look = M.look(node.tone)
  local label = node.label
  if look.exponent then
    label = label .. look.exponent
  elseif look.symbol ~= " " and label ~= look.symbol then
    label = look.symbol .. " " .. label
  end
  return { label, look.group, item = node }
end

return M
