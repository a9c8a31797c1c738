--- Connects an open workbench to keys, the mouse and the editor's events.
local bindings = require("cnfls.panel.bindings")
local controls = require("cnfls.workbench.controls")
local keys = require("cnfls.workbench.keys")
local reveal = require("cnfls.panel.reveal")
local source = require("cnfls.workbench.source")

local M = {}

---@param workbench cnfls.Workbench
---@return cnfls.Input
local function input_of(workbench)
  local panel = workbench.panel
  return {
    keys = keys,
    control = function(name)
      controls[name](workbench, panel:selection())
    end,
    choices = function()
      local offered = { vim.tbl_get(panel:selection(), "item", "actions") or {} }
      for _, section in ipairs(workbench.trace.view.sections) do
        offered[#offered + 1] = section.actions
      end
      return offered
    end,
    choose = function(action)
      controls.press(workbench, { "", action = action })
    end,
    click = function()
      local at = panel:selection()
      if at.action or at.control then
        controls.press(workbench, at)
      end
    end,
  }
end

---@param workbench cnfls.Workbench
function M.connect(workbench)
  local on = bindings.listener("cnfls.workbench", workbench)
  local function close()
    workbench:close()
  end

  for _, buf in ipairs({ workbench.panel.canvas.buf, workbench.panel.steps.canvas.buf }) do
    bindings.map(buf, input_of(workbench))
    on("BufWipeout", buf, close)
    on("CursorMoved", buf, function()
      if workbench:is_current() and workbench.panel:has_user_moved() then
        reveal.show(workbench.buf, vim.tbl_get(workbench.panel:selection(), "item", "line"))
      end
    end)
  end
  on({ "BufDelete", "BufWipeout" }, workbench.buf, close)
  on("CursorMoved", workbench.buf, function()
    reveal.show(workbench.buf, nil)
  end)
  on("LspDetach", workbench.buf, function(event)
    if event.data.client_id == workbench.trace.client.id then
      local trace = workbench.trace
      -- No buffer may change while Neovim reads a file again.
      vim.schedule(function()
        trace:fail("The file was read again, or the server has ended.")
      end)
    end
  end)
  on("WinResized", nil, function()
    workbench:draw()
  end)
  local lines_in_view
  on("WinScrolled", nil, function()
    local now = source.lines_in_view(workbench.buf)
    if not vim.deep_equal(now, lines_in_view) then
      lines_in_view = now
      workbench.trace:fetch_view()
    end
  end)
end

return M
