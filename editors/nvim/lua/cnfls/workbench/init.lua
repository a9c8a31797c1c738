--- The workbench: watch and steer an engine beside the file. There is one at a time. It only draws;
--- every state and sentence comes from the server.
local client = require("cnfls.client")
local notify = require("cnfls.notify")

local M = {}

---@type cnfls.Workbench?
local workbench

---@return cnfls.Workbench?
local function open_workbench()
  return workbench and not workbench.is_closed and workbench or nil
end

---@param buf integer
---@param name? string The server's first engine by default.
---@param options? table<string, string>
---@param runs_at_once? boolean
function M.open(buf, name, options, runs_at_once)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buf) } }
  client.request("cnfls/trace/engines", params, buf, function(engines)
    local names = vim
      .iter(engines)
      :map(function(engine)
        return engine.name
      end)
      :totable()
    local engine = engines[name and vim.fn.index(names, name) + 1 or 1]
    if not engine then
      local message = "There is no engine `%s` for this file. It has: %s."
      return notify.warn(message:format(name or "", table.concat(names, ", ")))
    end
    if workbench then
      workbench:close()
      workbench.panel:close()
    end
    workbench = require("cnfls.workbench.workbench").new(buf, engines)
    workbench:start(engine, options or {})
    require("cnfls.workbench.input").connect(workbench)
    vim.api.nvim_set_current_win(workbench.panel.win)
    if runs_at_once then
      workbench.trace:control("run")
    end
  end)
end

---@param batch cnfls.Batch
function M.receive(batch)
  if open_workbench() then
    workbench.trace:receive(batch)
  end
end

function M.pause()
  if open_workbench() and workbench.trace.latest.state == "running" then
    workbench.trace:control("pause")
  end
end

--- The source buffer, if `buf` belongs to the workbench, and otherwise `buf` itself.
---@param buf integer
---@return integer
function M.source_of(buf)
  local is_ours = vim.list_contains({ "cnfls-workbench", "cnfls-steps" }, vim.bo[buf].filetype)
  return is_ours and open_workbench() and workbench.buf or buf
end

return M
