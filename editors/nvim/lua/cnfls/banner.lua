--- The verdict in the top right corner of a window whose header is out of view. It is virtual text,
--- so the user's 'winbar' and 'statusline' stay as they are.
local status = require("cnfls.status")
local text = require("cnfls.panel.text")

local M = {}

local namespace = vim.api.nvim_create_namespace("cnfls.banner")

--- The line of the header, from 0, by buffer.
---@type table<integer, integer>
local headers = {}

--- The banner of a window, if it needs one.
---@param buf integer
---@param win integer
---@return {label: string, group: string, top: integer, line: integer}? # Lines count from 0.
local function banner_of(buf, win)
  local current, header = status.get(buf), headers[buf]
  local top, bottom = vim.fn.line("w0", win) - 1, vim.fn.line("w$", win) - 1
  if
    not (current and header)
    or current.verdict == "none"
    or top <= header and header <= bottom
  then
    return nil
  end
  local info = vim.fn.getwininfo(win)[1]
  local label = (" %s "):format(text.clip(status.label(buf), info.width - info.textoff - 2))
  -- It must not cover the text that the user is on.
  local is_in_the_way = vim.fn.line(".", win) - 1 == top
    and top < bottom
    and vim.fn.virtcol("$", false, win) > info.width - info.textoff - text.cells(label)
  return {
    label = label,
    group = status.look(current).group,
    top = top,
    line = is_in_the_way and top + 1 or top,
  }
end

---@param buf integer
local function draw(buf)
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  for _, win in ipairs(vim.fn.win_findbuf(buf)) do
    local banner = banner_of(buf, win)
    if banner then
      vim.api.nvim_buf_set_extmark(buf, namespace, banner.line, 0, {
        virt_text = { { banner.label, { "CnflsBanner", banner.group } } },
        virt_text_pos = "right_align",
      })
    end
  end
end

--- Whether the last click was on the banner, which has moved down if the cursor came to its line.
---@param buf integer
---@return boolean
function M.is_clicked(buf)
  local at, win = vim.fn.getmousepos(), vim.api.nvim_get_current_win()
  local banner = at.winid == win and banner_of(buf, win) or nil
  return banner ~= nil
    and at.line - 1 == banner.top
    and at.wincol > vim.fn.winwidth(win) - text.cells(banner.label)
end

--- Says where a buffer's header is.
---@param buf integer
---@param line? integer From 0; nil takes the banner away.
function M.follow(buf, line)
  headers[buf] = line
  if line then
    draw(buf)
  else
    vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  end
end

local function draw_all()
  vim.iter(vim.tbl_keys(headers)):filter(vim.api.nvim_buf_is_loaded):each(draw)
end

local group = vim.api.nvim_create_augroup("cnfls.banner", {})
vim.api.nvim_create_autocmd(
  { "WinScrolled", "BufWinEnter", "CursorMoved", "CursorMovedI", "LspProgress" },
  { group = group, callback = draw_all }
)
vim.api.nvim_create_autocmd("User", { group = group, pattern = "CnflsStatus", callback = draw_all })

return M
