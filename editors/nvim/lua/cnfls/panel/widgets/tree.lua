--- A tree, drawn from the top down while it fits and as an outline when it does not.
local outline = require("cnfls.panel.widgets.outline")
local top_down = require("cnfls.panel.widgets.top_down")

---@class cnfls.Branch
---@field node cnfls.Node
---@field children cnfls.Branch[]

---@param nodes cnfls.Node[]
---@return cnfls.Branch[]
local function roots_of(nodes)
  local roots, branches = {}, {}
  for index, node in ipairs(nodes) do
    branches[index] = { node = node, children = {} }
    local parent = node.parents[1] and branches[node.parents[1] + 1]
    table.insert(parent and parent.children or roots, branches[index])
  end
  return roots
end

---@param section cnfls.Section
---@param frame cnfls.Frame
---@return cnfls.Line[]
return function(section, frame)
  local roots = roots_of(section.nodes)
  local may_fit = #roots == 1 and #section.nodes <= frame.width
  local drawing = may_fit and top_down(roots[1], frame.width)
  return drawing and #drawing <= frame.window.limit and drawing or outline(roots, frame.width)
end
