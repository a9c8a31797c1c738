--- The workbench's two windows: the view, and the list of steps below it.
local Canvas = require("cnfls.workbench.canvas")
local Steps = require("cnfls.workbench.steps")

--- The panel goes below the file in an editor with fewer columns.
local COLUMNS_FOR_BESIDE = 80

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

---@class cnfls.Panel
---@field canvas cnfls.Canvas
---@field win integer
---@field steps cnfls.Steps
---@field steps_win integer
---@field private left_at table<integer, [integer, integer]> The cursor of each window.
local Panel = {}
Panel.__index = Panel

---@param buf integer
---@param name string
---@param split vim.api.keyset.win_config
---@param options table<string, any>
---@return integer win
local function open_window(buf, name, split, options)
  vim.api.nvim_buf_set_name(buf, "cnfls://" .. name)
  local win = vim.api.nvim_open_win(buf, false, split)
  for option, value in pairs(vim.tbl_extend("error", WINDOW_OPTIONS, options)) do
    vim.wo[win][0][option] = value
  end
  vim.wo[win][0].statusline = (" %s%%=%%P "):format(name)
  vim.bo[buf].filetype = "cnfls-" .. name
  return win
end

---@param filetype string That of the file beside it.
---@return cnfls.Panel
function Panel.open(filetype)
  local self = setmetatable({ canvas = Canvas.new(), steps = Steps.new(), left_at = {} }, Panel)
  -- Clauses are short, so the file needs fewer columns than the panel.
  local share = filetype == "dimacs" and 0.7 or 0.55
  local split = vim.o.columns >= COLUMNS_FOR_BESIDE
      and { win = -1, split = "right", width = math.floor(vim.o.columns * share) }
    or { win = -1, split = "below", height = math.floor(vim.o.lines * 0.7) }
  self.win = open_window(self.canvas.buf, "workbench", split, { wrap = false, winfixwidth = true })
  local height = math.max(math.floor(vim.api.nvim_win_get_height(self.win) / 6), 3)
  self.steps_win = open_window(
    self.steps.canvas.buf,
    "steps",
    { win = self.win, split = "below", height = height },
    {
      wrap = true,
      linebreak = true,
      breakindent = true,
      breakindentopt = "list:-1",
      winbar = "",
      winfixheight = true,
    }
  )
  return self
end

---@return integer width
---@return integer height
function Panel:size()
  local info = vim.fn.getwininfo(self.win)[1]
  return info.width - 2, info.height
end

---@return [integer, integer]
function Panel:cursor()
  return vim.api.nvim_win_get_cursor(self.win)
end

--- What the cursor is on, in whichever of the two windows is current.
---@return cnfls.Span
function Panel:selection()
  if vim.api.nvim_get_current_win() == self.steps_win then
    return { "", item = self.steps.entries[vim.fn.line(".")] }
  end
  return self.canvas:span_at(self:cursor())
end

--- Whether the cursor is elsewhere than where drawing left it.
---@return boolean
function Panel:has_user_moved()
  local win = vim.api.nvim_get_current_win()
  local left_at = self.left_at[win]
  self.left_at[win] = vim.api.nvim_win_get_cursor(win)
  return not vim.deep_equal(left_at, self.left_at[win])
end

---@param batch cnfls.Batch
function Panel:list(batch)
  self.steps:add(batch, self.steps_win)
  self.left_at[self.steps_win] = vim.api.nvim_win_get_cursor(self.steps_win)
end

--- Redraws, and keeps the cursor at its place in its section although the lines above may change.
---@param lines cnfls.Line[]
---@param winbar string
function Panel:show(lines, winbar)
  local was = self.canvas:span_at(self:cursor())
  vim.api.nvim_win_call(self.win, function()
    local view, cell = vim.fn.winsaveview(), vim.fn.virtcol(".")
    self.canvas:paint(lines)
    local rows = was.section
      and self.canvas:find(function(span)
        return span.section and span.section.id == was.section.id and span.row <= was.row
      end)
    view.lnum = math.min(rows and #rows > 0 and rows[#rows][1] or view.lnum, #lines)
    view.col = math.max(vim.fn.virtcol2col(0, view.lnum, cell) - 1, 0)
    view.topline = math.max(math.min(view.topline, #lines - vim.fn.winheight(0) + 1), 1)
    vim.fn.winrestview(view)
  end)
  self.left_at[self.win] = self:cursor()
  vim.wo[self.win][0].winbar = winbar
end

function Panel:close()
  for _, canvas in ipairs({ self.steps.canvas, self.canvas }) do
    if vim.api.nvim_buf_is_valid(canvas.buf) then
      -- The editor's last window stays, and shows another buffer.
      for _, win in ipairs(vim.fn.win_findbuf(canvas.buf)) do
        vim.wo[win].winfixbuf = false
      end
      vim.api.nvim_buf_delete(canvas.buf, { force = true })
    end
  end
end

return Panel
