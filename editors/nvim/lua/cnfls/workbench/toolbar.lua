--- The top of the panel: the state, the buttons, the counters and the result.
local keys = require("cnfls.workbench.keys")
local status = require("cnfls.status")
local text = require("cnfls.panel.text")
local windows = require("cnfls.panel.windows")

local M = {}

local STATES = {
  running = "▶ running",
  paused = "‖ paused",
  waiting = "◆ your turn",
  finished = "■ finished",
}

local button = keys.button

--- The options that differ from their defaults.
---@param workbench cnfls.Workbench
---@return string?
local function chosen_options(workbench)
  local chosen = {}
  for _, option in ipairs(workbench.engine.options) do
    local value = workbench.options[option.name]
    if value and value ~= option.default then
      table.insert(chosen, option.name .. "=" .. value)
    end
  end
  return #chosen > 0 and table.concat(chosen, " ") or nil
end

---@param workbench cnfls.Workbench
---@return cnfls.Line[]
local function buttons(workbench)
  local is_running = workbench.trace.latest.state == "running"
  local pieces = {
    button("step", "step"),
    button("back", "back"),
    button("run", is_running and "pause" or "run"),
    button("stop", "stop"),
    button("reset", "reset"),
    button("speed", "speed", workbench.speed and workbench.speed .. "/s" or "full"),
    button("break_on_conflict", "break on conflict", workbench.breaks.conflict and "on" or nil),
    button("break_on_variable", "break on variable", workbench.breaks.variable),
    button("engine", "engine"),
  }
  pieces[#pieces + 1] = #workbench.engine.options > 0
      and button("options", "options", chosen_options(workbench))
    or nil
  pieces[#pieces + 1] = workbench.trace.view.canApply and button("apply", "apply to file") or nil
  pieces[#pieces + 1] = workbench.layout.zoomed and button("zoom", "all sections") or nil
  local last = { button("save", "save"), button("figure", "figure"), button("help", "keys") }
  return vim.list_extend(pieces, last)
end

---@param latest cnfls.Batch
---@return cnfls.Line[]
local function counters(latest)
  return vim.tbl_map(function(name)
    return { { name .. " ", "CnflsMuted" }, { text.number(latest.stats[name]) } }
  end, latest.statNames or vim.fn.sort(vim.tbl_keys(latest.stats)))
end

---@param workbench cnfls.Workbench
---@param width integer
---@return cnfls.Line[]
function M.draw(workbench, width)
  local latest = workbench.trace.latest
  local lines = text.flow(buttons(workbench), width)
  vim.list_extend(lines, text.flow(counters(latest), width))
  if latest.result or workbench.trace.problem then
    local sentence = workbench.trace.problem or latest.reason or latest.result
    local is_verdict = not workbench.trace.problem
      and (latest.result == "sat" or latest.result == "unsat")
    local look = status.looks[latest.result]
    sentence = is_verdict and look.symbol .. " " .. sentence or sentence
    vim.list_extend(
      lines,
      text.paragraph(sentence, width, is_verdict and look.group or "CnflsDecision")
    )
  end
  if latest.stale or workbench.trace.problem then
    local notice = latest.stale and { { "! Out of date: the file has changed.", "CnflsUnit" } }
    local pieces = { button("restart", "restart") }
    vim.list_extend(lines, text.flow(notice and { notice, pieces[1] } or pieces, width))
  end
  return lines
end

--- For 'winbar', which stays in view while the panel scrolls.
---@param workbench cnfls.Workbench
---@param width integer
---@return string
function M.winbar(workbench, width)
  local latest = workbench.trace.latest
  local state = latest.stale and "! out of date"
    or latest.converted and "■ converted"
    or STATES[latest.state]
  state = ("%s · step %s"):format(state, text.number(workbench.trace.view.step))
  local title = text.clip(text.printable(workbench.engine.title), width - text.cells(state) - 2)
  return (" %s%%=%s "):format(windows.escape(title), state)
end

return M
