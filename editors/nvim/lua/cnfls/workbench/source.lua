--- What the workbench shows in the file: the engine's state, and the selected line.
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

---@param buf integer
---@param marks {range: lsp.Range, tone: string}[]
---@param encoding string
function M.mark(buf, marks, encoding)
  ---@param position lsp.Position
  ---@return integer
  local function byte(position)
    if encoding == "utf-8" then
      return position.character
    end
    local line = vim.fn.getbufoneline(buf, position.line + 1)
    return vim.str_byteindex(line, encoding, position.character, false)
  end
  vim.api.nvim_buf_clear_namespace(buf, marks_namespace, 0, -1)
  for _, mark in ipairs(marks) do
    local first, last = mark.range.start, mark.range["end"]
    local place = { end_row = last.line, end_col = byte(last), strict = false }
    local options = vim.tbl_extend("error", place, MARKS[mark.tone] or {})
    vim.api.nvim_buf_set_extmark(buf, marks_namespace, first.line, byte(first), options)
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
    M.mark(buf, {}, "utf-8")
    M.reveal(buf, nil)
  end
end

return M
