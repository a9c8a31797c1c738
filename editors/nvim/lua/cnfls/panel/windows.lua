--- The windows that panels are drawn in.
local M = {}

--- The panel goes below the file in an editor with fewer columns.
local COLUMNS_FOR_BESIDE = 80
--- The file keeps this many columns at the cost of other windows, as far as its panel leaves them.
local READABLE_COLUMNS = 34

local WINDOW_OPTIONS = {
  colorcolumn = "",
  cursorline = true,
  fillchars = "eob: ",
  foldcolumn = "0",
  foldenable = false,
  list = false,
  number = false,
  relativenumber = false,
  signcolumn = "no",
  spell = false,
  statuscolumn = " ",
  winfixbuf = true,
}

--- The place beside the file.
---@param share number Of the editor's columns.
---@return vim.api.keyset.win_config
function M.beside(share)
  return vim.o.columns >= COLUMNS_FOR_BESIDE
      and { win = -1, split = "right", width = math.floor(vim.o.columns * share) }
    or { win = -1, split = "below", height = math.floor(vim.o.lines * 0.7) }
end

--- Neovim takes a panel's columns from its neighbour first, which is often the panel's own file.
---@param file integer The file's window.
---@param before integer Its width before the panel opened.
---@param panel integer
local function keep_readable(file, before, panel)
  -- Each other window needs a column, and one more for its separator.
  local others = #vim.api.nvim_tabpage_list_wins(0) - 2
  local room = vim.o.columns - vim.api.nvim_win_get_width(panel) - 1 - 2 * others
  local wanted = math.min(READABLE_COLUMNS, before, room)
  if vim.api.nvim_win_get_width(file) < wanted then
    vim.api.nvim_win_set_width(file, wanted)
  end
end

---@param buf integer
---@param name string
---@param split vim.api.keyset.win_config
---@param options table<string, any>
---@return integer win
function M.open(buf, name, split, options)
  vim.api.nvim_buf_set_name(buf, "cnfls://" .. name)
  local file, width = vim.api.nvim_get_current_win(), vim.api.nvim_win_get_width(0)
  local win = vim.api.nvim_open_win(buf, false, split)
  for option, value in pairs(vim.tbl_extend("error", WINDOW_OPTIONS, options)) do
    vim.wo[win][0][option] = value
  end
  if split.split == "right" then
    keep_readable(file, width, win)
  end
  vim.wo[win][0].statusline = (" %s%%=%%P "):format(name)
  vim.bo[buf].filetype = "cnfls-" .. name
  return win
end

---@param win integer
---@return integer width
---@return integer height
function M.size(win)
  local info = vim.fn.getwininfo(win)[1]
  return info.width - 2, info.height
end

--- Redraws, and keeps the cursor at its place in its section although the lines above may change.
---@param win integer
---@param canvas cnfls.Canvas
---@param lines cnfls.Line[]
function M.repaint(win, canvas, lines)
  local was = canvas:span_at(vim.api.nvim_win_get_cursor(win))
  vim.api.nvim_win_call(win, function()
    local view, cell = vim.fn.winsaveview(), vim.fn.virtcol(".")
    canvas:paint(lines)
    local rows = was.section
      and canvas:find(function(span)
        return span.section and span.section.id == was.section.id and span.row <= was.row
      end)
    view.lnum = math.min(rows and #rows > 0 and rows[#rows][1] or view.lnum, #lines)
    view.col = math.max(vim.fn.virtcol2col(0, view.lnum, cell) - 1, 0)
    view.topline = math.max(math.min(view.topline, #lines - vim.fn.winheight(0) + 1), 1)
    vim.fn.winrestview(view)
  end)
end

--- Text for 'winbar' or 'statusline', where it must not be read as items.
---@param label string
---@return string
function M.escape(label)
  return (label:gsub("%c", " "):gsub("%%", "%%%%"))
end

---@param buf integer
function M.close(buf)
  if vim.api.nvim_buf_is_valid(buf) then
    -- The editor's last window stays, and shows another buffer.
    for _, win in ipairs(vim.fn.win_findbuf(buf)) do
      vim.wo[win].winfixbuf = false
    end
    vim.api.nvim_buf_delete(buf, { force = true })
  end
end

return M
