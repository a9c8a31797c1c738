--- The workbench's two windows: the view, and the list of steps below it.
local Canvas = require("cnfls.panel.canvas")
local Steps = require("cnfls.workbench.steps")
local windows = require("cnfls.panel.windows")

---@class cnfls.Panel
---@field canvas cnfls.Canvas
---@field win integer
---@field steps cnfls.Steps
---@field steps_win integer
---@field private left_at table<integer, [integer, integer]> The cursor of each window.
local Panel = {}
Panel.__index = Panel

---@param filetype string That of the file beside it.
---@return cnfls.Panel
function Panel.open(filetype)
  local self = setmetatable({ canvas = Canvas.new(), steps = Steps.new(), left_at = {} }, Panel)
  -- Clauses are short, so the file needs fewer columns than the panel.
  local split = windows.beside(filetype == "dimacs" and 0.7 or 0.55)
  self.win = windows.open(self.canvas.buf, "workbench", split, { wrap = false, winfixwidth = true })
  local height = math.max(math.floor(vim.api.nvim_win_get_height(self.win) / 6), 3)
  self.steps_win = windows.open(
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
  return windows.size(self.win)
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

---@param lines cnfls.Line[]
---@param winbar string
function Panel:show(lines, winbar)
  windows.repaint(self.win, self.canvas, lines)
  self.left_at[self.win] = self:cursor()
  vim.wo[self.win][0].winbar = winbar
end

function Panel:close()
  windows.close(self.steps.canvas.buf)
  windows.close(self.canvas.buf)
end

return Panel
