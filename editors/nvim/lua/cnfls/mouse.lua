--- What the last click was on. The cursor does not tell, since it goes to the nearest character.
local M = {}

--- Whether it was on a character of the current window, and not beside or below the text.
---@return boolean
function M.is_on_text()
  local at = vim.fn.getmousepos()
  if at.winid ~= vim.api.nvim_get_current_win() or at.line == 0 then
    return false
  end
  return at.column <= #vim.fn.getline(at.line)
    and vim.fn.screenpos(at.winid, at.line, at.column).row == at.screenrow
end

--- Whether it was on this virtual text, which the window's edge may cut off. Neovim does not say
--- where it has drawn such text, so this reads the screen.
---@param label string
---@return boolean
function M.is_on_label(label)
  local at, width = vim.fn.getmousepos(), vim.api.nvim_strwidth(label)
  if at.line == 0 or at.column <= #vim.fn.getline(at.line) then
    return false
  end
  local left = vim.fn.win_screenpos(at.winid)[2]
  local cells = {}
  for column = left, left + vim.fn.winwidth(at.winid) - 1 do
    table.insert(cells, vim.fn.screenstring(at.screenrow, column))
  end
  for first = math.max(at.wincol - width + 1, 1), at.wincol do
    local shown = table.concat(cells, "", first, math.min(first + width - 1, #cells))
    if vim.trim(shown) ~= "" and vim.startswith(label, shown) then
      return true
    end
  end
  return false
end

return M
