--- A tree of any size, with a node on each line. The current path has heavy lines.
local text = require("cnfls.panel.text")
local tones = require("cnfls.panel.tones")

--- The lines that lead to the child at `index`, and those that pass its descendants.
---@param siblings cnfls.Branch[]
---@param index integer
---@return cnfls.Span arm
---@return cnfls.Span trunk
local function connectors(siblings, index)
  local is_last, path_goes_on = index == #siblings, false
  for later = index + 1, #siblings do
    path_goes_on = path_goes_on or siblings[later].node.current
  end
  local trunk = path_goes_on and { "┃ ", "CnflsCurrent" }
    or { is_last and "  " or "│ ", "CnflsRule" }
  if siblings[index].node.current then
    return { is_last and "┗━" or "┡━", "CnflsCurrent" }, trunk
  end
  return { path_goes_on and "┠─" or is_last and "╰─" or "├─", trunk[2] }, trunk
end

---@param roots cnfls.Branch[]
---@param width integer
---@return cnfls.Line[]
return function(roots, width)
  local lines, trunks = {}, {}
  local most_levels = math.max(math.floor(width / 4), 4)

  ---@param branch cnfls.Branch
  ---@param arm? cnfls.Span
  ---@param trunk? cnfls.Span
  local function visit(branch, arm, trunk)
    local line = { { " " } }
    -- A branch too deep for the window starts again from the left, with its depth.
    local skipped = #trunks - #trunks % most_levels
    if skipped > 0 then
      line[1] = { (" ⋯%d "):format(skipped), "CnflsMuted" }
    end
    for level = skipped + 1, #trunks do
      table.insert(line, { trunks[level][1], trunks[level][2] })
    end
    line[#line + 1] = arm
    table.insert(line, tones.label(branch.node))
    table.insert(line, { branch.node.detail and "  " .. branch.node.detail or "", "CnflsMuted" })
    table.insert(lines, text.tag(line, { item = branch.node }))
    local depth = #trunks + 1
    trunks[depth] = trunk
    for index, child in ipairs(branch.children) do
      visit(child, connectors(branch.children, index))
    end
    trunks[depth] = nil
  end

  for _, root in ipairs(roots) do
    visit(root)
  end
  return lines
end
