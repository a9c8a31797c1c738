--- An implication graph as text: each assignment with those that forced it, level by level. The cut
--- is a line across the list, and an assignment moves below it when it is resolved on.
local text = require("cnfls.panel.text")
local tones = require("cnfls.panel.tones")

local GAP = "  "
local LEGEND = "● has an edge across the cut, so the clause negates it"

---@param node cnfls.Vertex
---@return cnfls.Span
local function label(node)
  local look, is_in_clause = tones.look(node.tone), node.side == "clause"
  local symbols = (is_in_clause and "●" or " ") .. look.symbol
  return { symbols .. " " .. node.label, is_in_clause and "CnflsUnit" or look.group, item = node }
end

---@param node cnfls.Vertex
---@param nodes cnfls.Vertex[]
---@return string
local function causes(node, nodes)
  local labels = vim.tbl_map(function(parent)
    return nodes[parent + 1].label
  end, node.parents)
  return #labels > 0 and "← " .. table.concat(labels, ", ") or ""
end

--- The cells of the first three columns.
---@alias cnfls.ImplicationWidths {title: integer, label: integer, causes: integer}

---@param section cnfls.Section
---@param width integer
---@return cnfls.ImplicationWidths
local function column_widths(section, width)
  local widths = { title = 0, label = 0, causes = 0 }
  for _, level in ipairs(section.levels) do
    widths.title = math.max(widths.title, text.cells(level.title))
  end
  for _, node in ipairs(section.nodes) do
    widths.label = math.max(widths.label, text.cells(label(node)[1]))
    widths.causes = math.max(widths.causes, text.cells(causes(node, section.nodes)))
  end
  -- A cell that is longer pushes the rest of its own line aside, and of no other.
  widths.label = math.min(widths.label, math.floor(width / 4))
  widths.causes = math.min(widths.causes, math.floor(width / 4))
  return widths
end

---@param cell string
---@param width integer
---@return string
local function padded(cell, width)
  return cell .. (" "):rep(width - text.cells(cell)) .. GAP
end

---@param node cnfls.Vertex
---@param nodes cnfls.Vertex[]
---@param widths cnfls.ImplicationWidths
---@return cnfls.Line
local function assignment(node, nodes, widths)
  local name, muted = label(node), node.tone == "muted" and "CnflsMuted" or nil
  return text.tag({
    { padded(name[1], widths.label), name[2] },
    { padded(causes(node, nodes), widths.causes), muted },
    { node.uip and "first UIP" .. GAP or "", "CnflsCurrent" },
    { node.detail or "", "CnflsMuted" },
  }, { item = node })
end

--- A level's lines on one side of the cut, without its title.
---@param members cnfls.Vertex[]
---@param section cnfls.Section
---@param widths cnfls.ImplicationWidths
---@param room integer
---@return cnfls.Line[]
local function assignments(members, section, widths, room)
  local is_context = #members > 1
    and vim.iter(members):all(function(node)
      return #node.parents == 0 and node.level < #section.levels - 1
    end)
  local lines = vim.tbl_map(function(node)
    return is_context and { label(node) } or assignment(node, section.nodes, widths)
  end, members)
  -- An earlier level that only feeds later ones shares its lines, to leave room for the conflict.
  return is_context and text.flow(lines, room) or lines
end

---@param section cnfls.Section
---@param widths cnfls.ImplicationWidths
---@param width integer
---@param is_conflict_side boolean
---@return cnfls.Line[]
local function side(section, widths, width, is_conflict_side)
  local lines = {}
  for index, level in ipairs(section.levels) do
    local members = vim.tbl_filter(function(node)
      return node.level == index - 1 and (node.side == "conflict") == is_conflict_side
    end, section.nodes)
    local rows = assignments(members, section, widths, width - widths.title - 2 * #GAP)
    if not is_conflict_side then
      rows[1] = rows[1] or {}
      table.insert(
        rows[1],
        { level.note and GAP .. "‹" .. level.note .. "›" or "", "CnflsCurrent" }
      )
    end
    for row, line in ipairs(rows) do
      local title = GAP .. padded(row == 1 and level.title or "", widths.title)
      table.insert(line, 1, { title, "CnflsTitle", item = line[1].item })
      table.insert(lines, line)
    end
  end
  return lines
end

---@param section cnfls.Section
---@param frame cnfls.Frame
---@return cnfls.Line[]
return function(section, frame)
  if #section.nodes == 0 then
    return {}
  end
  local widths = column_widths(section, frame.width)
  local lines = side(section, widths, frame.width, false)
  if section.cut == "" then
    return lines
  end
  for _, part in ipairs(text.wrap("cut " .. section.cut, frame.width - 8)) do
    local rule = GAP .. "╌╌ " .. part .. " "
    table.insert(
      lines,
      { { rule .. ("╌"):rep(frame.width - text.cells(rule)), "CnflsConflict" } }
    )
  end
  vim.list_extend(lines, side(section, widths, frame.width, true))
  table.insert(lines, { { GAP .. LEGEND, "CnflsMuted" } })
  return lines
end
