--- One page of a table. The server sorts and pages it.
local text = require("cnfls.panel.text")
local tones = require("cnfls.panel.tones")

local GAP = 2
local SYMBOL_WIDTH = 2
local MOST_LINES_IN_A_ROW = 4
local LONGEST_WORD = 24

---@param section cnfls.Section
---@param window cnfls.Window
---@return string[]
local function headings(section, window)
  local titles = {}
  for index, column in ipairs(section.columns) do
    local arrow = window.descending and "▾" or "▴"
    titles[index] = window.sort == index - 1 and column.title .. arrow or column.title
  end
  return titles
end

--- Each column's widest cell; while they do not fit, the widest text column gives way.
---@param section cnfls.Section
---@param titles string[]
---@param room integer
---@param keeps_words? boolean
---@return integer[]
local function column_widths(section, titles, room, keeps_words)
  local widths, excess = {}, GAP * (#titles - 1) - room
  for index, title in ipairs(titles) do
    widths[index] = text.cells(title)
    for _, row in ipairs(section.rows) do
      widths[index] = math.min(math.max(widths[index], text.cells(row.cells[index] or "")), room)
    end
    excess = excess + widths[index]
  end
  local least = {}
  for index, column in ipairs(section.columns) do
    least[index] = column.numeric and 8 or 4
    for _, row in ipairs(keeps_words and section.rows or {}) do
      for word in (row.cells[index] or ""):gmatch(column.numeric and ".+" or "%S+") do
        least[index] = math.max(least[index], math.min(text.cells(word), LONGEST_WORD))
      end
    end
  end
  ---@param index integer
  ---@return integer
  local function slack(index)
    return widths[index] - least[index]
  end
  for _ = 1, excess do
    local widest = 1
    for index in ipairs(widths) do
      widest = slack(index) > slack(widest) and index or widest
    end
    widths[widest] = math.max(widths[widest] - 1, 1)
  end
  return widths
end

--- A row's cells line after line, each text cell wrapped to its column.
---@param section cnfls.Section
---@param row cnfls.Row
---@param widths integer[]
---@return string[][]
local function wrapped(section, row, widths)
  local lines = { {} }
  for index, cell in ipairs(row.cells) do
    local fits = section.columns[index].numeric or text.cells(cell) <= widths[index]
    for number, part in ipairs(fits and { cell } or text.wrap(cell, widths[index])) do
      local at = math.min(number, MOST_LINES_IN_A_ROW)
      lines[at] = lines[at] or {}
      lines[at][index] = lines[at][index] and lines[at][index] .. " " .. part or part
    end
  end
  return lines
end

--- What the letters at the ends of the rows stand for.
---@param section cnfls.Section
---@return cnfls.Line?
local function legend(section)
  local line, seen = {}, {}
  for _, row in ipairs(section.rows) do
    for _, action in ipairs(row.actions or {}) do
      if not seen[action.key .. action.title] then
        seen[action.key .. action.title] = true
        table.insert(line, { "  " .. action.key, "CnflsKey" })
        table.insert(line, { " " .. action.title, "CnflsMuted" })
      end
    end
  end
  return #line > 0 and vim.list_extend({ { "  On a row:", "CnflsMuted" } }, line) or nil
end

---@param section cnfls.Section
---@param frame cnfls.Frame
---@return cnfls.Line[]
return function(section, frame)
  if section.total == 0 then
    return { { { "  none", "CnflsMuted" } } }
  end
  local buttons = 0
  for _, row in ipairs(section.rows) do
    buttons = math.max(buttons, #(row.actions or {}))
  end
  local titles = headings(section, frame.window)
  local room = frame.width - SYMBOL_WIDTH - (buttons > 0 and 2 * buttons + 1 or 0)
  local widths = column_widths(section, titles, room, frame.style.is_prose)

  ---@param symbol string
  ---@param cells string[]
  ---@param group? string
  ---@return cnfls.Line
  local function draw(symbol, cells, group)
    local line = { { symbol, group, column = 1 } }
    for index, column in ipairs(section.columns) do
      local cell = text.align(cells[index] or "", widths[index], column.numeric)
      table.insert(line, { (" "):rep(index > 1 and GAP or 1) .. cell, group, column = index })
    end
    return line
  end

  local lines = {}
  if #titles > 1 or section.columns[1].sortable then
    lines[1] = text.tag(draw(" ", titles, "CnflsMuted"), { control = "sort" })
  end
  for _, row in ipairs(section.rows) do
    local look = tones.look(row.tone, frame.style)
    local parts = frame.style.is_prose and wrapped(section, row, widths) or { row.cells }
    local line = draw(look.symbol, parts[1], look.group)
    for index, action in ipairs(row.actions or {}) do
      table.insert(line, { index == 1 and "  " or " " })
      table.insert(line, { action.key, "CnflsKey", action = action })
    end
    table.insert(lines, text.tag(line, { item = row }))
    for index = 2, #parts do
      table.insert(lines, text.tag(draw(" ", parts[index], look.group), { item = row }))
    end
  end
  lines[#lines + 1] = frame.style.is_prose and legend(section) or nil
  return lines
end
