--- Boards, with a heavy line around each block.
local text = require("cnfls.panel.text")
local tones = require("cnfls.panel.tones")

--- The text of these cells tells their value already, so they need no symbol.
local UNMARKED = { plain = true, ["true"] = true, ["false"] = true, muted = true }

---@param strings string[]
---@return integer
local function widest(strings)
  return vim.iter(strings):map(text.cells):fold(1, math.max)
end

---@param grid cnfls.Grid
---@param frame cnfls.Frame
---@return cnfls.Line[]
local function board(grid, frame)
  local height, width = #grid.rows, #grid.columns
  local block_rows = grid.block > 0 and grid.block or height
  local block_columns = grid.block > 0 and grid.block or width
  local label_width = widest(grid.rows) + 1
  local text_width = widest(grid.columns)
  for _, cell in ipairs(grid.cells) do
    text_width = math.max(text_width, text.cells(cell.text))
  end
  local borders = math.ceil(width / block_columns) + 1
  local is_roomy = label_width + 1 + borders + width * (text_width + 2) <= frame.width
  local padding = is_roomy and " " or ""

  --- One line of the board, with the left, inner and right borders.
  ---@param label string
  ---@param edges [string, string, string]
  ---@param span_of fun(column: integer): cnfls.Span
  ---@return cnfls.Line
  local function line_of(label, edges, span_of)
    local line = { { text.align(label, label_width, true) .. " ", "CnflsMuted" } }
    for column = 1, width do
      if (column - 1) % block_columns == 0 then
        table.insert(line, { edges[column == 1 and 1 or 2], "CnflsBoard" })
      end
      table.insert(line, span_of(column))
    end
    table.insert(line, { edges[3], "CnflsBoard" })
    return line
  end
  ---@param edges [string, string, string]
  ---@return cnfls.Line
  local function rule(edges)
    return line_of("", edges, function()
      return { ("━"):rep(1 + text_width + #padding), "CnflsBoard" }
    end)
  end

  local lines = text.paragraph(grid.title, frame.width, "CnflsMuted")
  lines[#lines + 1] = line_of("", { " ", " ", "" }, function(column)
    return { " " .. text.align(grid.columns[column], text_width, true) .. padding, "CnflsMuted" }
  end)
  for row = 1, height do
    if (row - 1) % block_rows == 0 then
      table.insert(lines, rule(row == 1 and { "┏", "┳", "┓" } or { "┣", "╋", "┫" }))
    end
    lines[#lines + 1] = line_of(grid.rows[row], { "┃", "┃", "┃" }, function(column)
      local cell = grid.cells[(row - 1) * width + column]
      local look = tones.look(cell.tone, frame.style)
      local symbol = UNMARKED[cell.tone] and " " or look.symbol
      local shown = text.align(symbol .. cell.text, 1 + text_width, true) .. padding
      return { shown, look.group, item = cell }
    end)
  end
  table.insert(lines, rule({ "┗", "┻", "┛" }))
  return vim.list_extend(lines, text.buttons(grid.actions, frame.width))
end

---@param section cnfls.Section
---@param frame cnfls.Frame
---@return cnfls.Line[]
return function(section, frame)
  local lines = {}
  for _, grid in ipairs(section.grids) do
    vim.list_extend(lines, board(grid, frame))
  end
  return lines
end
