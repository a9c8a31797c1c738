--- A line chart in braille dots for each series, over one shared axis. A short run gets
--- its numbers instead.
local text = require("cnfls.panel.text")

local BRAILLE = 0x2800
--- The bit of each dot in a character, by column and then row.
local DOTS = { { 0x01, 0x02, 0x04, 0x40 }, { 0x08, 0x10, 0x20, 0x80 } }
local LEAST_HEIGHT, MOST_HEIGHT = 3, 10
local FEW_POINTS = 12

---@param points [number, number][]
---@param axis 1|2
---@return number least
---@return number most
local function extent(points, axis)
  local least, most = math.huge, -math.huge
  for _, point in ipairs(points) do
    least, most = math.min(least, point[axis]), math.max(most, point[axis])
  end
  return least, most
end

--- Joins points, given as fractions of the area from its bottom left.
---@param points [number, number][]
---@param width integer
---@param height integer
---@return string[]
local function chart(points, width, height)
  local grid = {}
  for row = 1, height do
    grid[row] = vim.fn["repeat"]({ BRAILLE }, width)
  end
  local from_x, from_y
  for _, point in ipairs(points) do
    local to_x, to_y = point[1] * (2 * width - 1), (1 - point[2]) * (4 * height - 1)
    from_x, from_y = from_x or to_x, from_y or to_y
    local steps = math.ceil(math.max(math.abs(to_x - from_x), math.abs(to_y - from_y), 1))
    for step = 1, steps do
      local x = math.floor(from_x + (to_x - from_x) * step / steps + 0.5)
      local y = math.floor(from_y + (to_y - from_y) * step / steps + 0.5)
      local row, column = grid[math.floor(y / 4) + 1], math.floor(x / 2) + 1
      row[column] = bit.bor(row[column], DOTS[x % 2 + 1][y % 4 + 1])
    end
    from_x, from_y = to_x, to_y
  end
  return vim.tbl_map(vim.fn.list2str, grid)
end

---@param value number
---@param least number
---@param most number
---@return number
local function fraction(value, least, most)
  return most > least and (value - least) / (most - least) or 0
end

--- A line for the axis and one for each series, or nothing if a chart would say more.
---@param axis string
---@param shown {name: string, points: [number, number][]}[]
---@param width integer
---@return cnfls.Line[]?
local function as_numbers(axis, shown, width)
  ---@param points [number, number][]
  ---@param coordinate 1|2
  ---@return string[]
  local function cells(points, coordinate)
    return vim.tbl_map(function(point)
      return text.number(point[coordinate])
    end, points)
  end
  local rows = { { name = axis, cells = cells(shown[1].points, 1) } }
  for _, series in ipairs(shown) do
    if
      #series.points > FEW_POINTS or not vim.deep_equal(cells(series.points, 1), rows[1].cells)
    then
      return nil
    end
    table.insert(rows, { name = series.name, cells = cells(series.points, 2) })
  end
  local name_width, cell_width = 0, 0
  for _, row in ipairs(rows) do
    name_width = math.max(name_width, text.cells(row.name))
    cell_width = math.max(cell_width, unpack(vim.tbl_map(string.len, row.cells)))
  end
  local lines = {}
  for index, row in ipairs(rows) do
    local line = "  " .. text.align(row.name, name_width)
    for _, cell in ipairs(row.cells) do
      line = line .. text.align(cell, cell_width + 2, true)
    end
    lines[index] = { { line, index == 1 and "CnflsMuted" or nil } }
  end
  return text.width(lines[1]) <= width and lines or nil
end

---@param section cnfls.Section
---@param frame cnfls.Frame
---@return cnfls.Line[]
return function(section, frame)
  local shown, all_points, margin = {}, {}, 0
  for _, series in ipairs(section.series) do
    if #series.points > 0 then
      table.insert(shown, series)
      vim.list_extend(all_points, series.points)
      margin = math.max(margin, #text.number(select(2, extent(series.points, 2))) + 2)
    end
  end
  if #shown == 0 then
    return {}
  end
  local numbers = as_numbers(section.x, shown, frame.width)
  if numbers then
    return numbers
  end
  local left, right = extent(all_points, 1)
  local width = math.max(frame.width - margin - 2, 2)
  local height = math.floor((frame.window.limit - 2) / #shown) - 1
  height = math.min(math.max(height, LEAST_HEIGHT), MOST_HEIGHT)
  local indent, lines = (" "):rep(margin + 1), {}
  for _, series in ipairs(shown) do
    local bottom, top = extent(series.points, 2)
    bottom = math.min(bottom, 0)
    local points = vim.tbl_map(function(point)
      return { fraction(point[1], left, right), fraction(point[2], bottom, top) }
    end, series.points)
    local latest = text.number(series.points[#series.points][2])
    table.insert(lines, { { indent .. series.name }, { "  now " .. latest, "CnflsMuted" } })
    for row, dots in ipairs(chart(points, width, height)) do
      local tick = row == 1 and text.number(top) or row == height and text.number(bottom)
      table.insert(lines, {
        { text.align(tick or "", margin, true), "CnflsMuted" },
        { tick and " ┤" or " │", "CnflsRule" },
        { dots, "CnflsPlot" },
      })
    end
  end
  local start = text.number(left)
  local finish = text.align(("%s %s"):format(section.x, text.number(right)), width - #start, true)
  table.insert(lines, { { indent .. "╰" .. ("─"):rep(width), "CnflsRule" } })
  table.insert(lines, { { indent .. " " .. start .. finish, "CnflsMuted" } })
  return lines
end
