--- Connects an open workbench to keys, the mouse and the editor's events.
local controls = require("cnfls.workbench.controls")
local keys = require("cnfls.workbench.keys")
local notify = require("cnfls.notify")
local source = require("cnfls.workbench.source")

local M = {}

--- The choice with a key: that of the row under the cursor, or else a note's.
---@param bench cnfls.Bench
---@param key string
---@return cnfls.Action?
local function choice_for(bench, key)
  local actions = vim.list_slice(vim.tbl_get(bench.panel:selection(), "item", "actions") or {})
  for _, section in ipairs(bench.trace.view.sections) do
    vim.list_extend(actions, section.actions or {})
  end
  return vim.iter(actions):find(function(action)
    return action.key == key
  end)
end

---@param bench cnfls.Bench
---@param buf integer
local function map_keys(bench, buf)
  ---@param key string
  ---@param description string
  ---@param handler fun(at: cnfls.Span)
  local function map(key, description, handler)
    vim.keymap.set("n", key, function()
      local succeeded, problem = pcall(handler, bench.panel:selection())
      return succeeded or notify.warn(problem)
    end, { buffer = buf, nowait = true, desc = description })
  end
  for _, entry in ipairs(keys.all) do
    map(entry.key, entry.help, function(at)
      controls[entry.control](bench, at)
    end)
  end
  for _, key in ipairs(keys.choices) do
    map(key, "the choice with this letter", function()
      local action = choice_for(bench, key)
      if not action then
        return notify.info(("No choice has the key `%s` here."):format(key))
      end
      controls.press(bench, { "", action = action })
    end)
  end
  -- A quick second click on a button is one more press, not the selection of a word.
  for _, clicks in ipairs({ "", "2-", "3-", "4-" }) do
    vim.keymap.set("n", ("<%sLeftMouse>"):format(clicks), "<LeftMouse>", { buffer = buf })
    map(("<%sLeftRelease>"):format(clicks), "press a button", function(at)
      if at.action or at.control then
        controls.press(bench, at)
      end
    end)
  end
end

---@param bench cnfls.Bench
function M.connect(bench)
  local group = vim.api.nvim_create_augroup("cnfls.workbench", {})
  ---@param events string|string[]
  ---@param buf? integer
  ---@param handler function
  local function on(events, buf, handler)
    vim.api.nvim_create_autocmd(events, {
      group = group,
      buffer = buf,
      callback = function(event)
        if not bench.is_closed then
          handler(event)
        end
      end,
    })
  end
  local function close()
    bench:close()
  end

  for _, buf in ipairs({ bench.panel.canvas.buf, bench.panel.steps.canvas.buf }) do
    map_keys(bench, buf)
    on("BufWipeout", buf, close)
    on("CursorMoved", buf, function()
      if bench:is_current() and bench.panel:has_user_moved() then
        source.reveal(bench.buf, vim.tbl_get(bench.panel:selection(), "item", "line"))
      end
    end)
  end
  on({ "BufDelete", "BufWipeout" }, bench.buf, close)
  on("CursorMoved", bench.buf, function()
    source.reveal(bench.buf, nil)
  end)
  on("LspDetach", bench.buf, function(event)
    if event.data.client_id == bench.trace.client.id then
      local trace = bench.trace
      -- No buffer may change while Neovim reads a file again.
      vim.schedule(function()
        trace:fail("The file was read again, or the server has ended.")
      end)
    end
  end)
  on("WinResized", nil, function()
    bench:draw()
  end)
  local lines_in_view
  on("WinScrolled", nil, function()
    local now = source.lines_in_view(bench.buf)
    if not vim.deep_equal(now, lines_in_view) then
      lines_in_view = now
      bench.trace:fetch_view()
    end
  end)
end

return M
