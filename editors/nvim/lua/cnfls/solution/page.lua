--- What the Solution panel shows: the verdict, then the sections, and above them a line of keys.
local bindings = require("cnfls.panel.bindings")
local keys = require("cnfls.solution.keys")
local note = require("cnfls.panel.widgets.note")
local sections = require("cnfls.panel.sections")
local status = require("cnfls.status")
local text = require("cnfls.panel.text")
local windows = require("cnfls.panel.windows")

local M = {}

local LEAST_ROWS = 6

--- Here a decision is a pin, and what is suggested has changed since the model before.
---@type table<string, cnfls.Look>
local LOOKS = {
  ["true"] = { symbol = "●", group = "CnflsTrue" },
  ["false"] = { symbol = "○" },
  decision = { symbol = "◆", group = "CnflsDecision" },
  suggested = { symbol = "Δ", group = "CnflsSuggested" },
}

---@type cnfls.Look
local DIFF_LOOK = { symbol = "⇄", group = "CnflsDecision" }

---@param solution cnfls.Solution
---@param width integer
---@return cnfls.Line[]
local function search_and_filters(solution, width)
  local filters = {}
  for index, filter in ipairs(solution.answer.filters) do
    local group = filter.id == solution.filter and "CnflsSelected" or nil
    local count = filter.count and " " .. text.number(filter.count) or ""
    local button = { { filter.title, group }, { count, group or "CnflsMuted" } }
    filters[index] = text.tag(button, { filter = filter.id })
  end
  local search = solution.search ~= "" and solution.search or nil
  local buttons = {
    bindings.button(keys.all, "search", "search", search),
    bindings.button(keys.all, "next_filter", "next filter"),
    bindings.button(keys.all, "sort", "sort by the column"),
  }
  return vim.list_extend(text.flow(filters, width), text.flow(buttons, width))
end

---@param solution cnfls.Solution
---@return cnfls.Style
function M.style(solution)
  return {
    looks = LOOKS,
    is_prose = true,
    preface = function(section, width)
      return section.id == "variables" and search_and_filters(solution, width) or {}
    end,
  }
end

---@param solution cnfls.Solution
---@param width integer
---@return cnfls.Line[]
local function verdict(solution, width)
  local buf = solution:buffer()
  if not buf then
    local notice = "! Out of date: the file is closed, or the server has ended."
    return text.paragraph(notice, width, "CnflsUnit")
  elseif solution.problem then
    return text.paragraph("! " .. solution.problem, width, "CnflsUnit")
  elseif not solution:is_current(solution.latest) then
    return { { { status.looks.solving.symbol, status.looks.solving.group } } }
  end
  local section, current = solution.latest.sections[1], status.get(buf)
  local look =
    status.looks[current and not solution.latest.pending and current.verdict or "solving"]
  -- The file's own verdict would pass for that of the comparison.
  look = solution.latest.diff and DIFF_LOOK or look
  local lines = text.paragraph(look.symbol .. " " .. section.title, width, look.group)
  return vim.list_extend(lines, note(section, { width = width }))
end

--- Shares the lines that are left among the tables, so that all sections fit on one screen if they
--- can. A short table takes what it needs, and the longer ones get equal parts of the rest.
---@param layout cnfls.Layout
---@param shown cnfls.Section[]
---@param lines cnfls.Line[] As drawn with the rows that they have now.
---@param width integer
---@param height integer
---@return boolean changed
local function fit_tables(layout, shown, lines, width, height)
  local tables = vim.tbl_filter(function(section)
    local is_zoomed_out = layout.zoomed and layout.zoomed ~= section.id
    return section.rows and not (is_zoomed_out or layout.windows[section.id].hidden)
  end, shown)
  table.sort(tables, function(a, b)
    return a.total < b.total
  end)
  -- Lines that depend on the rows are not counted, or each answer might ask for another.
  local room = height
  for _, line in ipairs(lines) do
    local first = line[1] or {}
    local is_in_table = first.section and first.section.rows and first.row > 1
    room = room - (is_in_table and 0 or 1)
  end
  local changed = false
  for index, section in ipairs(tables) do
    -- The heading, the legend and the pager.
    local frame = 3 + #layout.style.preface(section, width)
    local limit = math.max(math.floor(room / (#tables - index + 1)) - frame, LEAST_ROWS)
    room = room - frame - math.min(limit, section.total) + (limit >= section.total and 1 or 0)
    changed = changed or layout.windows[section.id].limit ~= limit
    layout.windows[section.id].limit = limit
  end
  return changed
end

---@param solution cnfls.Solution
---@param width integer
---@param height integer
---@return cnfls.Line[] lines
---@return boolean needs_other_rows
function M.draw(solution, width, height)
  local layout, answer = solution.layout, solution.answer
  local shown = answer and vim.list_slice(answer.sections, 2) or {}
  local has_zoomed = false
  for _, section in ipairs(shown) do
    layout.windows[section.id] = layout.windows[section.id] or { offset = 0, limit = LEAST_ROWS }
    has_zoomed = has_zoomed or section.id == layout.zoomed
  end
  layout.zoomed = has_zoomed and layout.zoomed or nil
  local body = sections.draw(shown, layout, width)
  local lines = vim.list_extend(verdict(solution, width), body)
  if answer == solution.latest and solution:is_current(answer) and not solution.problem then
    return lines, fit_tables(layout, shown, lines, width, height)
  end
  for _, line in ipairs(body) do
    for _, span in ipairs(line) do
      span[2] = "CnflsStale"
    end
  end
  return lines, false
end

--- For 'winbar', which stays in view: what is under the cursor, and the keys that act on it.
---@param at cnfls.Span
---@param width integer
---@return string
function M.hint(at, width)
  local item = at.item or {} --[[@as cnfls.Row|cnfls.Cell]]
  local offers = {}
  if item.line then
    offers[1] = { "<CR>", ("go to line %d"):format(item.line + 1) }
  end
  for index, action in ipairs(item.actions or {}) do
    local is_default = index == 1 and not item.line
    table.insert(offers, { (is_default and "<CR> " or "") .. action.key, action.title })
  end
  if #offers == 0 then
    offers = { { "<Tab>", "sections" }, { "m", "menu" }, { "q", "close" } }
  end
  table.insert(offers, { "g?", "keys" })
  local detail, bar = text.clip(item.detail or "", width), ""
  width = width - text.cells(detail)
  for _, offer in ipairs(offers) do
    width = width - text.cells(offer[1] .. offer[2]) - 3
    if width >= 0 then
      bar = bar .. ("  %%#CnflsKey#%s%%* %s"):format(offer[1], windows.escape(offer[2]))
    end
  end
  return (" %s%%=%s "):format(windows.escape(detail), bar)
end

return M
