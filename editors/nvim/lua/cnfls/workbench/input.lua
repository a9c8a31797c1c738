--- Connects an open workbench to keys, the mouse and the editor's events.
local controls = require("cnfls.workbench.controls")
local keys = require("cnfls.workbench.keys")
local notify = require("cnfls.notify")
local source = require("cnfls.workbench.source")

local M = {}

--- The choice with a key: that of the row under the cursor, or else a note's.
---@param workbench cnfls.Workbench
---@param key string
---@return cnfls.Action?
local function choice_for(workbench, key)
  local actions = vim.list_slice(vim.tbl_get(workbench.panel:selection(), "item", "actions") or {})
  for _, section in ipairs(workbench.trace.view.sections) do
    vim.list_extend(actions, section.actions or {})
  end
  return vim.iter(actions):find(function(action)
    return action.key == key
  end)
end

---@param workbench cnfls.Workbench
---@param buf integer
local function map_keys(workbench, buf)
  ---@param key string
  ---@param description string
  ---@param handler fun(at: cnfls.Span)
  local function map(key, description, handler)
    vim.keymap.set("n", key, function()
      local succeeded, problem = pcall(handler, workbench.panel:selection())
      return succeeded or notify.warn(problem)
    end, { buffer = buf, nowait = true, desc = description })
  end
  for _, entry in ipairs(keys.all) do
    map(entry.key, entry.help, function(at)
      controls[entry.control](workbench, at)
    end)
  end
  for _, key in ipairs(keys.choices) do
    map(key, "the choice with this letter", function()
      local action = choice_for(workbench, key)
      if not action then
        return notify.info(("No choice has the key `%s` here."):format(key))
      end
      controls.press(workbench, { "", action = action })
    end)
  end
  -- A quick second click on a button is one more press, not the selection of a word.
  for _, clicks in ipairs({ "", "2-", "3-", "4-" }) do
    vim.keymap.set("n", ("<%sLeftMouse>"):format(clicks), "<LeftMouse>", { buffer = buf })
    map(("<%sLeftRelease>"):format(clicks), "press a button", function(at)
      if at.action or at.control then
        controls.press(workbench, at)
      end
    end)
  end
end

---@param workbench cnfls.Workbench
function M.connect(workbench)
  local group = vim.api.nvim_create_augroup("cnfls.workbench", {})
  ---@param events string|string[]
  ---@param buf? integer
  ---@param handler function
  local function on(events, buf, handler)
    vim.api.nvim_create_autocmd(events, {
      group = group,
      buffer = buf,
      callback = function(event)
        if not workbench.is_closed then
          handler(event)
        end
      end,
    })
  end
  local function close()
    workbench:close()
  end

  for _, buf in ipairs({ workbench.panel.canvas.buf, workbench.panel.steps.canvas.buf }) do
    map_keys(workbench, buf)
    on("BufWipeout", buf, close)
    on("CursorMoved", buf, function()
      if workbench:is_current() and workbench.panel:has_user_moved() then
        source.reveal(workbench.buf, vim.tbl_get(workbench.panel:selection(), "item", "line"))
      end
    end)
  end
  on({ "BufDelete", "BufWipeout" }, workbench.buf, close)
  on("CursorMoved", workbench.buf, function()
    source.reveal(workbench.buf, nil)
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
