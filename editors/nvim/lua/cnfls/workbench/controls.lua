--- What each key and button of the workbench does.
local keys = require("cnfls.workbench.keys")
local notify = require("cnfls.notify")
local source = require("cnfls.workbench.source")
local text = require("cnfls.workbench.text")

--- By the names in `keys.all`. Each gets the span under the cursor.
---@type table<string, fun(workbench: cnfls.Workbench, at: cnfls.Span)>
local M = {}

local SPEEDS = { 1, 2, 5, 20, 100, 1000, false }
local MOST_REPEATS = 1000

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

function M.save(workbench)
  local formats = { { title = "Text", id = "text" }, { title = "JSON lines", id = "jsonl" } }
  pick(workbench, "Save the trace as", formats, title_of, function(format)
    workbench.trace:request("save", { format = format.id }, function(result)
      notify.info("Saved " .. vim.fn.fnamemodify(vim.uri_to_fname(result.uri), ":~:."))
    end)
  end)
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
    vim.fn.win_gotoid(source.reveal(workbench.buf, item.line) or 0)
  end
end

for control, direction in pairs({ next_section = 1, previous_section = -1 }) do
  M[control] = function(workbench, at)
    local canvas = workbench.panel.canvas
    local titles = canvas:find(function(span)
      return span.row == 1 and span.section
    end)
    local here = direction == 1 and 0 or 1
    for index, title in ipairs(titles) do
      here = canvas:span_at(title).section == at.section and index or here
    end
    if #titles > 0 then
      vim.api.nvim_set_current_win(workbench.panel.win)
      vim.api.nvim_win_set_cursor(0, titles[(here - 1 + direction) % #titles + 1])
    end
  end
end

--- A control that changes how the section under the cursor is shown.
---@param change fun(window: cnfls.Window, at: cnfls.Span, layout: cnfls.Layout)
---@return fun(workbench: cnfls.Workbench, at: cnfls.Span)
local function on_section(change)
  return function(workbench, at)
    local window = at.section and workbench.layout.windows[at.section.id]
    if not window then
      return notify.info("Move the cursor into a section first; <Tab> goes to the next.")
    end
    change(window, at, workbench.layout)
    workbench.trace:fetch_view()
  end
end

for control, direction in pairs({ next_page = 1, previous_page = -1 }) do
  M[control] = on_section(function(window, at, layout)
    local page = layout.pages[at.section.id] or { offset = 0, total = 0 }
    local offset = page.offset + direction * vim.v.count1 * window.limit
    page.offset = math.max(math.min(offset, page.total - window.limit), 0)
    window.offset = page.offset
  end)
end

M.sort = on_section(function(window, at)
  if not (at.column and at.section.columns[at.column].sortable) then
    return notify.info("The cursor is not in a column that can be sorted.")
  end
  if window.sort ~= at.column - 1 then
    window.sort, window.descending = at.column - 1, true
  elseif window.descending then
    window.descending = false
  else
    window.sort = nil
  end
  window.offset = 0
end)

function M.inspect(_, at)
  local item = at.section and at.item --[[@as cnfls.Row|cnfls.Node]]
  if not item then
    return notify.info("The cursor is not on a row or node.")
  end
  local lines = { item.label, item.detail }
  for index, cell in ipairs(item.cells or {}) do
    lines[index] = ("%s: %s"):format(at.section.columns[index].title, cell)
  end
  vim.lsp.util.open_floating_preview(vim.tbl_map(text.printable, lines), "", { border = "rounded" })
end

M.hide = on_section(function(window)
  window.hidden = not window.hidden
end)

local zoom_in = on_section(function(window, at, layout)
  layout.zoomed, window.hidden = at.section.id, false
end)

function M.zoom(workbench, at)
  if not workbench.layout.zoomed then
    return zoom_in(workbench, at)
  end
  workbench.layout.zoomed = nil
  workbench:draw()
end

M.help = keys.show

function M.close(workbench)
  workbench:close()
end

return M
