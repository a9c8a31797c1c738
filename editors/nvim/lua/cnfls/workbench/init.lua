--- The workbench: watch and steer an engine beside the file. There is one at a time. It only draws;
--- every state and sentence comes from the server.
local client = require("cnfls.client")
local notify = require("cnfls.notify")

local M = {}

---@type cnfls.Bench?
local bench

---@return cnfls.Bench?
local function open_bench()
  return bench and not bench.is_closed and bench or nil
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
    if bench then
      bench:close()
      bench.panel:close()
    end
    bench = require("cnfls.workbench.bench").new(buf, engines)
    bench:start(engine, options or {})
    require("cnfls.workbench.input").connect(bench)
    vim.api.nvim_set_current_win(bench.panel.win)
    if runs_at_once then
      bench.trace:control("run")
    end
  end)
end

---@param batch cnfls.Batch
function M.receive(batch)
  if open_bench() then
    bench.trace:receive(batch)
  end
end

function M.pause()
  if open_bench() and bench.trace.latest.state == "running" then
    bench.trace:control("pause")
  end
end

--- The workbench's file for one of its own buffers; any other buffer stands for itself.
---@param buf integer
---@return integer
function M.source_of(buf)
  return open_bench() and vim.startswith(vim.bo[buf].filetype, "cnfls-") and bench.buf or buf
end

return M
