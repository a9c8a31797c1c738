--- A sentence or two, with buttons.
local text = require("cnfls.panel.text")

---@param section cnfls.Section
---@param frame cnfls.Frame
---@return cnfls.Line[]
return function(section, frame)
  local buttons = vim.tbl_map(function(action)
    return text.tag({ { action.key, "CnflsKey" }, { " " .. action.title } }, { action = action })
  end, section.actions)
  return vim.list_extend(text.paragraph(section.text, frame.width), text.flow(buttons, frame.width))
end
