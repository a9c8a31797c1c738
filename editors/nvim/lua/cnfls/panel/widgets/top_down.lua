--- A small tree with its root on top. The current path has heavy lines.
local text = require("cnfls.panel.text")
local tones = require("cnfls.panel.tones")

local GAP = 2
local DETAIL_WIDTH = 18
local DETAIL_LINES = 3

--- Spans by line, each at its cell `x`, from 0.
---@class cnfls.Picture
---@field width integer
---@field center integer Where the line from its parent arrives.
---@field lines {x: integer, span: cnfls.Span}[][]

---@param node cnfls.Node
---@return cnfls.Span[]
local function caption(node)
  local spans, details = { tones.label(node) }, text.wrap(node.detail or "", DETAIL_WIDTH)
  for index, line in ipairs(vim.list_slice(details, 1, DETAIL_LINES)) do
    local is_cut = index == DETAIL_LINES and #details > index
    table.insert(spans, { is_cut and line .. "…" or line, "CnflsMuted", item = node })
  end
  return spans
end

--- Light and heavy characters, by which of the arms up, down, left and right are there.
local JUNCTIONS = {
  ["ud  "] = { "│", "┃" },
  ["  lr"] = { "─", "━" },
  [" d r"] = { "╭", "┏" },
  [" dl "] = { "╮", "┓" },
  [" dlr"] = { "┬", "┳" },
  ["u lr"] = { "┴" },
  ["udlr"] = { "┼", "╋" },
}

--- The line from a parent at `center` to its children at `ends`.
---@param center integer
---@param ends integer[]
---@param current? integer The end that lies on the current path.
---@return {x: integer, span: cnfls.Span}[]
local function fork(center, ends, current)
  local cells = {}
  for x = ends[1], ends[#ends] do
    local arms = (x == center and "u" or " ")
      .. (vim.list_contains(ends, x) and "d" or " ")
      .. (x > ends[1] and "l" or " ")
      .. (x < ends[#ends] and "r" or " ")
    local is_current = current and (x - center) * (x - current) <= 0
    local span = is_current and { JUNCTIONS[arms][2], "CnflsCurrent" }
      or { JUNCTIONS[arms][1], "CnflsRule" }
    if is_current and arms == "u lr" then
      span[1] = current < x and "┹" or "┺"
    end
    table.insert(cells, { x = x, span = span })
  end
  return cells
end

---@param lines {x: integer, span: cnfls.Span}[][]
---@param distance integer
local function shift(lines, distance)
  for _, line in ipairs(lines) do
    for _, placed in ipairs(line) do
      placed.x = placed.x + distance
    end
  end
end

---@param branch cnfls.Branch
---@return cnfls.Picture
local function picture(branch)
  local below, ends, width, current = {}, {}, -GAP, nil
  for index, child in ipairs(branch.children) do
    local part = picture(child)
    shift(part.lines, width + GAP)
    for depth, line in ipairs(part.lines) do
      below[depth] = vim.list_extend(below[depth] or {}, line)
    end
    ends[index] = width + GAP + part.center
    current = child.node.current and ends[index] or current
    width = width + GAP + part.width
  end
  local center = #ends > 0 and math.floor((ends[1] + ends[#ends]) / 2) or 0
  local lines, left = {}, 0
  for index, span in ipairs(caption(branch.node)) do
    local cells = text.cells(span[1])
    local x = center - math.floor(cells / 2)
    lines[index] = { { x = x, span = span } }
    left, width = math.min(left, x), math.max(width, x + cells)
  end
  if #ends > 0 then
    table.insert(lines, fork(center, ends, current))
  end
  shift(vim.list_extend(lines, below), -left)
  return { width = width - left, center = center - left, lines = lines }
end

---@param root cnfls.Branch
---@param width integer
---@return cnfls.Line[]? lines Nil when the tree is too wide.
return function(root, width)
  local drawn = picture(root)
  if drawn.width > width then
    return nil
  end
  local margin = math.min(width - drawn.width, 2)
  return vim.tbl_map(function(placed_spans)
    local line, x = {}, -margin
    for _, placed in ipairs(placed_spans) do
      table.insert(line, { (" "):rep(placed.x - x), item = placed.span.item })
      table.insert(line, placed.span)
      x = placed.x + text.cells(placed.span[1])
    end
    return line
  end, drawn.lines)
end
