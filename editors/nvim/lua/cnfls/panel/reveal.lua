--- Shows the line of the file that a row or link stands for.
local M = {}

local namespace = vim.api.nvim_create_namespace("cnfls.reveal")

--- Highlights a line and scrolls to it, without leaving the current window.
---@param buf integer
---@param line? integer From 0; nil only removes the highlight.
---@return integer? win The window that shows it.
function M.show(buf, line)
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  local win = vim.fn.bufwinid(buf)
  if not line or win == -1 or line >= vim.api.nvim_buf_line_count(buf) then
    return nil
  end
  vim.api.nvim_buf_set_extmark(buf, namespace, line, 0, { line_hl_group = "CnflsRevealed" })
  vim.api.nvim_win_set_cursor(win, { line + 1, 0 })
  return win
end

--- Moves the cursor to a line, in a new window if none shows the file.
---@param buf integer
---@param line integer From 0.
function M.go_to(buf, line)
  if vim.fn.bufwinid(buf) == -1 then
    vim.api.nvim_open_win(buf, false, { split = "left" })
  end
  local win = vim.fn.bufwinid(buf)
  vim.api.nvim_set_current_win(win)
  vim.cmd("normal! m'")
  vim.api.nvim_win_set_cursor(win, { math.min(line + 1, vim.api.nvim_buf_line_count(buf)), 0 })
  M.show(buf, nil)
end

return M
