--- A sentence or two, with buttons.
local text = require("cnfls.panel.text")

---@param section cnfls.Section
---@param frame cnfls.Frame
---@return cnfls.Line[]
return function(section, frame)
  local lines = text.paragraph(section.text, frame.width)
  return vim.list_extend(lines, text.buttons(section.actions, frame.width))
end
