--- What each key and button of the workbench does.
local keys = require("cnfls.workbench.keys")
local navigation = require("cnfls.panel.navigation")
local notify = require("cnfls.notify")
local reveal = require("cnfls.panel.reveal")

--- By the names in `keys.all`. Each gets the span under the cursor.
---@type table<string, fun(workbench: cnfls.Workbench, at: cnfls.Span)>
local M = vim.tbl_extend("error", {}, navigation)

local SPEEDS = { 1, 2, 5, 20, 100, 1000, false }
local MOST_REPEATS = 1000
local FIGURE_FORMATS = {
  { title = "SVG", id = "svg" },
  { title = "LaTeX", id = "latex" },
  { title = "Graphviz DOT", id = "dot" },
  { title = "Markdown", id = "markdown" },
}

--- `vim.ui.select`, unless the user backs out or closes the workbench meanwhile.
---@generic T
---@param workbench cnfls.Workbench
---@param prompt string
---@param items T[]
---@param describe fun(item: T): string
---@param on_choice fun(item: T)
local function pick(workbench, prompt, items, describe, on_choice)
  vim.ui.select(items, { prompt = prompt, format_item = describe }, function(item, index)
    if index and not workbench.is_closed then
      on_choice(item)
    end
  end)
end

---@param workbench cnfls.Workbench
---@param prompt string
---@param default? string
---@param on_answer fun(answer: string)
local function ask(workbench, prompt, default, on_answer)
  vim.ui.input({ prompt = prompt .. ": ", default = default }, function(answer)
    if answer and not workbench.is_closed then
      on_answer(vim.trim(answer))
    end
  end)
end

---@param item {title: string}
---@return string
local function title_of(item)
  return item.title
end

for _, command in ipairs({ "step", "back" }) do
  M[command] = function(workbench)
    local function repeat_command(times)
      workbench.trace:request("control", { command = command }, function()
        return times > 1 and repeat_command(times - 1)
      end)
    end
    repeat_command(math.min(vim.v.count1, MOST_REPEATS))
  end
end

for _, command in ipairs({ "reset", "apply" }) do
  M[command] = function(workbench)
    workbench.trace:control(command)
  end
end

function M.run(workbench)
  workbench.trace:control(workbench.trace.latest.state == "running" and "pause" or "run")
end

function M.stop(workbench)
  workbench.trace:request("stop", {})
end

function M.restart(workbench)
  workbench:start(workbench.engine, workbench.options)
end

function M.speed(workbench)
  pick(workbench, "Speed", SPEEDS, function(speed)
    return speed and ("%d a second"):format(speed) or "Full speed"
  end, function(speed)
    workbench.speed = speed or nil
    workbench:send_speed()
    workbench:draw()
  end)
end

function M.break_on_conflict(workbench)
  workbench:set_breaks({
    conflict = not workbench.breaks.conflict,
    variable = workbench.breaks.variable,
  })
end

function M.break_on_variable(workbench)
  ask(workbench, "Break on variable (empty for none)", workbench.breaks.variable, function(name)
    workbench:set_breaks({
      conflict = workbench.breaks.conflict,
      variable = name ~= "" and name or nil,
    })
  end)
end

function M.engine(workbench)
  pick(workbench, "Engine", workbench.engines, function(engine)
    return ("%-10s %s"):format(engine.name, engine.title)
  end, function(engine)
    workbench:start(engine, {})
  end)
end

function M.options(workbench)
  if #workbench.engine.options == 0 then
    return notify.info(("`%s` has no options."):format(workbench.engine.name))
  end
  pick(workbench, "Option", workbench.engine.options, function(option)
    return ("%s: %s"):format(option.title, workbench.options[option.name] or option.default)
  end, function(option)
    local function set(value)
      workbench:start(
        workbench.engine,
        vim.tbl_extend("force", workbench.options, { [option.name] = value })
      )
    end
    if #option.choices == 0 then
      ask(workbench, option.title, workbench.options[option.name] or option.default, set)
    else
      pick(workbench, option.title, option.choices, tostring, set)
    end
  end)
end

---@param result {uri: string}
local function tell_saved(result)
  notify.info("Saved " .. vim.fn.fnamemodify(vim.uri_to_fname(result.uri), ":~:."))
end

function M.save(workbench)
  local formats = { { title = "Text", id = "text" }, { title = "JSON lines", id = "jsonl" } }
  pick(workbench, "Save the trace as", formats, title_of, function(format)
    workbench.trace:request("save", { format = format.id }, tell_saved)
  end)
end

--- Saves the section under the cursor, or else one that the user picks.
function M.figure(workbench, at)
  ---@param section? cnfls.Section
  ---@return boolean
  local function is_figure(section)
    return section ~= nil and section.widget ~= "note"
  end
  ---@param section cnfls.Section
  local function save(section)
    local prompt = ("Save all of “%s” as"):format(section.title)
    pick(workbench, prompt, FIGURE_FORMATS, title_of, function(format)
      local params =
        { section = section.id, format = format.id, windows = workbench.layout.windows }
      workbench.trace:request("figure", params, tell_saved)
    end)
  end
  local figures = vim.tbl_filter(is_figure, workbench.trace.view.sections)
  if is_figure(at.section) then
    save(at.section)
  elseif #figures == 0 then
    notify.info("There is no figure to save.")
  else
    pick(workbench, "Section to save", figures, title_of, save)
  end
end

function M.press(workbench, at)
  local function choose(action)
    workbench.trace:control("choose", { choice = action.choice })
  end
  local item = at.item or {}
  if at.action then
    choose(at.action)
  elseif at.control then
    M[at.control](workbench, at)
  elseif item.actions then
    pick(workbench, "Choice", item.actions, title_of, choose)
  elseif item.line and workbench:is_current() then
    reveal.go_to(workbench.buf, item.line)
  end
end

M.help = keys.show

function M.close(workbench)
  workbench:close()
end

return M
