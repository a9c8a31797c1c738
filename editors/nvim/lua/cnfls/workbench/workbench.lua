--- An open workbench: the user's choices, the trace that runs with them, and the panel.
local Panel = require("cnfls.workbench.panel")
local Trace = require("cnfls.workbench.trace")
local client = require("cnfls.client")
local reveal = require("cnfls.panel.reveal")
local sections = require("cnfls.panel.sections")
local source = require("cnfls.workbench.source")
local toolbar = require("cnfls.workbench.toolbar")

--- The lines that a section's title, heading and pager take.
local SECTION_FRAME = 4

---@class cnfls.Workbench: cnfls.Host
---@field buf integer The file.
---@field engines cnfls.Engine[]
---@field engine cnfls.Engine
---@field options table<string, string>
---@field speed? integer Steps a second; nil for full speed.
---@field breaks {conflict: boolean, variable?: string}
---@field layout cnfls.Layout
---@field panel cnfls.Panel
---@field trace cnfls.Trace
---@field had_hints boolean
---@field is_closed? boolean
local Workbench = {}
Workbench.__index = Workbench

---@param buf integer
---@param engines cnfls.Engine[]
---@return cnfls.Workbench
function Workbench.new(buf, engines)
  local panel = Panel.open(vim.bo[buf].filetype)
  local self = { buf = buf, engines = engines, breaks = { conflict = false }, panel = panel }
  -- The hints show the verdict's model, which would contradict the engine's state.
  self.had_hints = vim.lsp.inlay_hint.is_enabled({ bufnr = buf })
  vim.lsp.inlay_hint.enable(false, { bufnr = buf })
  return setmetatable(self, Workbench)
end

--- Whether lines of the trace are still lines of the file.
---@return boolean
function Workbench:is_current()
  return not (self.trace.latest.stale or self.trace.problem)
end

--- Starts a new trace on the file as it is now.
---@param engine cnfls.Engine
---@param options table<string, string>
function Workbench:start(engine, options)
  if self.trace then
    self.trace:close()
  end
  if engine ~= self.engine then
    self.layout = sections.new_layout()
  end
  self.engine, self.options = engine, options
  self.panel.steps:rewind(-1)
  source.clear(self.buf)
  client.attach(self.buf)
  local server, win = client.ready(), vim.fn.bufwinid(self.buf)
  self.trace = Trace.start(server, self.buf, {
    textDocument = { uri = vim.uri_from_bufnr(self.buf) },
    engine = engine.name,
    options = next(options) and options or nil,
    stepping = true,
    position = win ~= -1
        and vim.lsp.util.make_position_params(win, server.offset_encoding).position
      or nil,
  }, {
    on_batch = function(batch)
      self:follow(batch)
    end,
    on_view = function()
      self:draw()
    end,
    wanted = function()
      local windows = self.layout.windows
      return { windows = next(windows) and windows or nil, lines = source.lines_in_view(self.buf) }
    end,
  })
  if self.speed then
    self:send_speed()
  end
  if self.breaks.conflict or self.breaks.variable then
    self:set_breaks(self.breaks)
  end
  self:draw()
end

function Workbench:send_speed()
  self.trace:control("speed", { stepsPerSecond = self.speed or vim.NIL })
end

--- The breakpoints show only once the server has accepted them.
---@param breaks {conflict: boolean, variable?: string}
function Workbench:set_breaks(breaks)
  local params = { command = "break", conflict = breaks.conflict, variable = breaks.variable }
  self.trace:request("control", params, function()
    self.breaks = breaks
    self:draw()
  end)
end

--- Lists new events. At a pace that the eye can follow, it also shows the last one's line.
---@param batch cnfls.Batch
function Workbench:follow(batch)
  self.panel:list(batch)
  local is_watching = vim.api.nvim_get_current_win() == self.panel.win
  local last = batch.events[#batch.events]
  if batch.stale or batch.rewound then
    reveal.show(self.buf, nil)
  elseif last and is_watching and (batch.state ~= "running" or self.speed) then
    reveal.show(self.buf, last.line)
  end
end

function Workbench:fetch_view()
  self.trace:fetch_view()
end

function Workbench:draw()
  if self.is_closed then
    return
  end
  local view, width, height = self.trace.view, self.panel:size()
  local lines = toolbar.draw(self, width)
  if sections.fit_windows(self.layout, view.sections, height - #lines - SECTION_FRAME) then
    return self.trace:fetch_view()
  end
  vim.list_extend(lines, sections.draw(view.sections, self.layout, width))
  self.panel:show(lines, toolbar.winbar(self, width))
  source.mark(self.trace.client, self.buf, self:is_current() and view.marks or {})
end

function Workbench:close()
  if not self.is_closed then
    self.is_closed = true
    self.trace:close()
    source.clear(self.buf)
    if self.had_hints and vim.api.nvim_buf_is_loaded(self.buf) then
      vim.lsp.inlay_hint.enable(true, { bufnr = self.buf })
    end
    vim.schedule(function()
      self.panel:close()
    end)
  end
end

return Workbench
