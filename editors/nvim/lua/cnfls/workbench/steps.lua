--- The list of events. It keeps the newest, and follows them while its cursor is on the last.
local Canvas = require("cnfls.panel.canvas")
local text = require("cnfls.panel.text")
local tones = require("cnfls.panel.tones")

local MAX_LINES = 5000
local MAX_INDENT = 8
local TONES = { decide = "decision", conflict = "conflict" }

---@class cnfls.Steps
---@field canvas cnfls.Canvas
---@field entries {step: integer, line?: integer}[] One for each line of the buffer.
local Steps = {}
Steps.__index = Steps

---@return cnfls.Steps
function Steps.new()
  local canvas = Canvas.new()
  -- A long sentence wraps to where it starts.
  vim.bo[canvas.buf].formatlistpat = [=[^\s*\d\+[ ◆✗]\+]=]
  return setmetatable({ canvas = canvas, entries = {} }, Steps)
end

--- Forgets the events after a step.
---@param step integer
function Steps:rewind(step)
  while #self.entries > 0 and self.entries[#self.entries].step > step do
    table.remove(self.entries)
  end
  self.canvas:write(#self.entries, -1, {})
end

---@param event cnfls.Event
---@return string
local function format(event)
  local indent = (" "):rep(math.min(event.depth, MAX_INDENT))
  local symbol = tones.look(TONES[event.kind]).symbol
  return ("%5d %s%s %s"):format(event.step, indent, symbol, text.printable(event.text))
end

---@param batch cnfls.Batch
---@param win integer
function Steps:add(batch, win)
  local is_following = vim.api.nvim_get_current_win() ~= win
    or vim.api.nvim_win_get_cursor(win)[1] >= #self.entries
  if batch.rewound then
    self:rewind(batch.rewound)
  end
  local strings, count = {}, #self.entries
  if batch.dropped > 0 then
    strings[1] = ("    ⋯ %s events left out"):format(text.number(batch.dropped))
    table.insert(self.entries, { step = (batch.events[1] or batch).step })
  end
  for _, event in ipairs(batch.events) do
    table.insert(strings, format(event))
    table.insert(self.entries, { step = event.step, line = event.line })
  end
  self.canvas:write(count, -1, strings)
  local excess = #self.entries - MAX_LINES
  if excess > 0 then
    self.entries = vim.list_slice(self.entries, excess + 1)
    self.entries[1].line = nil
    self.canvas:write(0, excess + 1, { "    ⋯ earlier events are in the saved trace" })
  end
  if is_following then
    vim.api.nvim_win_call(win, function()
      vim.cmd("keepjumps normal! G0zb")
    end)
  end
end

return Steps
