--- A derivation, a clause on each line. Each premise keeps a lane until its last use.
local text = require("cnfls.panel.text")
local tones = require("cnfls.panel.tones")

--- Each node straight after its premises, which keeps few lanes open.
---@param nodes cnfls.Node[]
---@return integer[] order
---@return table<integer, integer> uses How many nodes each is a premise of.
local function arrange(nodes)
  local order, uses = {}, {}
  ---@param index integer
  local function visit(index)
    uses[index] = 0
    for _, parent in ipairs(nodes[index].parents) do
      if not uses[parent + 1] then
        visit(parent + 1)
      end
      uses[parent + 1] = uses[parent + 1] + 1
    end
    table.insert(order, index)
  end
  for index = #nodes, 1, -1 do
    if not uses[index] then
      visit(index)
    end
  end
  return order, uses
end

--- A premise's lane where it meets the line to its conclusion, by whether the lane goes on.
local MEETINGS = {
  [true] = { left = "├", middle = "┼", right = "┤" },
  [false] = { left = "╰", middle = "┴", right = "╯" },
}

--- Moves the lanes on by one node, and draws that line of them.
---@param lanes (integer|false)[] The node that each lane carries.
---@param index integer
---@param node cnfls.Node
---@param uses table<integer, integer>
---@return string[] cells Two characters for each lane.
local function advance(lanes, index, node, uses)
  local met, first, last, own = {}, math.huge, 0, nil
  for _, parent in ipairs(node.parents) do
    uses[parent + 1] = uses[parent + 1] - 1
    met[parent + 1] = true
  end
  for lane, carried in ipairs(lanes) do
    if met[carried] then
      first, last = math.min(first, lane), lane
      own = own or uses[carried] == 0 and lane or nil
    end
  end
  own = own or vim.fn.index(lanes, false) + 1
  own = own > 0 and own or #lanes + 1
  first, last = math.min(first, own), math.max(last, own)
  local cells = {}
  for lane = 1, math.max(#lanes, own) do
    local carried, line = lanes[lane], first <= lane and lane < last and "─" or " "
    local character = carried and "│" or line
    if lane == own then
      character = #node.parents == 0 and "○" or "●"
      lanes[lane] = uses[index] > 0 and index
    elseif met[carried] then
      local side = lane == first and "left" or lane == last and "right" or "middle"
      character = MEETINGS[uses[carried] > 0][side]
      lanes[lane] = uses[carried] > 0 and carried
    end
    cells[lane] = character .. line
  end
  return cells
end

---@param section cnfls.Section
---@param frame cnfls.Frame
---@return cnfls.Line[]
return function(section, frame)
  local order, uses = arrange(section.nodes)
  local lanes, drawn, label_width = {}, {}, 0
  for row, index in ipairs(order) do
    drawn[row] = table.concat(advance(lanes, index, section.nodes[index], uses))
    label_width = math.max(label_width, text.cells(section.nodes[index].label))
  end
  local lanes_width = math.min(2 * #lanes, math.floor(frame.width / 2))
  label_width = math.min(label_width, math.floor((frame.width - lanes_width) / 2))
  local lines = {}
  for row, index in ipairs(order) do
    local node = section.nodes[index]
    local look = tones.look(node.tone)
    local label = node.label .. (" "):rep(label_width - text.cells(node.label))
    lines[row] = text.tag({
      { "  " .. text.align(drawn[row], lanes_width), "CnflsPlot" },
      { look.symbol .. " " .. label, look.group },
      { node.detail and "  " .. node.detail or "", "CnflsMuted" },
    }, { item = node })
  end
  return lines
end
