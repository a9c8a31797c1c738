--- What the workbench shows in the file: the engine's state, and the selected line.
local ranges = require("cnfls.ranges")
local tones = require("cnfls.workbench.tones")

local M = {}

local marks_namespace = vim.api.nvim_create_namespace("cnfls.marks")
local reveal_namespace = vim.api.nvim_create_namespace("cnfls.reveal")

--- Above semantic tokens. A literal's value shows over its clause's tone.
local CLAUSE_PRIORITY, LITERAL_PRIORITY = 200, 210

---@type table<string, vim.api.keyset.set_extmark>
local MARKS = {
  ["true"] = { hl_group = { "CnflsTrue", "CnflsMarkTrue" }, priority = LITERAL_PRIORITY },
  ["false"] = { hl_group = { "CnflsFalse", "CnflsMarkFalse" }, priority = LITERAL_PRIORITY },
}
for tone, group in pairs({
  satisfied = "CnflsSatisfied",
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

--- Highlights a line and scrolls to it, without leaving the current window.
---@param buf integer
---@param line? integer From 0; nil only removes the highlight.
---@return integer? win The window that shows it.
function M.reveal(buf, line)
  vim.api.nvim_buf_clear_namespace(buf, reveal_namespace, 0, -1)
  local win = vim.fn.bufwinid(buf)
  if not line or win == -1 or line >= vim.api.nvim_buf_line_count(buf) then
    return nil
  end
  vim.api.nvim_buf_set_extmark(buf, reveal_namespace, line, 0, { line_hl_group = "CnflsRevealed" })
  vim.api.nvim_win_set_cursor(win, { line + 1, 0 })
  return win
end

---@param buf integer
function M.clear(buf)
  if vim.api.nvim_buf_is_valid(buf) then
    vim.api.nvim_buf_clear_namespace(buf, marks_namespace, 0, -1)
    M.reveal(buf, nil)
  end
end

return M
