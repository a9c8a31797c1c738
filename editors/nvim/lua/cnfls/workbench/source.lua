--- What the workbench shows in the file: the engine's state.
local ranges = require("cnfls.ranges")
local reveal = require("cnfls.panel.reveal")
local tones = require("cnfls.panel.tones")

local M = {}

local marks_namespace = vim.api.nvim_create_namespace("cnfls.marks")

--- Above semantic tokens. A literal's value shows over its clause's tone.
local CLAUSE_PRIORITY, LITERAL_PRIORITY = 200, 210

---@type table<string, vim.api.keyset.set_extmark>
local MARKS = {
  ["true"] = { hl_group = { "CnflsTrue", "CnflsMarkTrue" }, priority = LITERAL_PRIORITY },
  ["false"] = { hl_group = { "CnflsFalse", "CnflsMarkFalse" }, priority = LITERAL_PRIORITY },
}
for tone, group in pairs({
  satisfied = "CnflsSatisfied",
  dropped = "CnflsMuted",
  unit = "CnflsUnit",
  conflict = "CnflsConflict",
}) do
  local sign = tones.look(tone).symbol
  MARKS[tone] =
    { hl_group = group, sign_text = sign, sign_hl_group = group, priority = CLAUSE_PRIORITY }
end

--- The lines of the file that are on screen.
---@param buf integer
---@return {start: integer, ["end"]: integer}[]
function M.lines_in_view(buf)
  return vim.tbl_map(function(win)
    return { start = vim.fn.line("w0", win) - 1, ["end"] = vim.fn.line("w$", win) + 1 }
  end, vim.fn.win_findbuf(buf))
end

---@param client vim.lsp.Client
---@param buf integer
---@param marks {range: lsp.Range, tone: string}[]
function M.mark(client, buf, marks)
  vim.api.nvim_buf_clear_namespace(buf, marks_namespace, 0, -1)
  for _, mark in ipairs(marks) do
    ranges.mark(client, buf, marks_namespace, mark.range, MARKS[mark.tone] or {})
  end
end

---@param buf integer
function M.clear(buf)
  if vim.api.nvim_buf_is_valid(buf) then
    vim.api.nvim_buf_clear_namespace(buf, marks_namespace, 0, -1)
    reveal.show(buf, nil)
  end
end

return M
