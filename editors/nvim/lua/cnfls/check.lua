--- Checks and solves a file from disk into the quickfix list, for files that are compressed or too
--- large to open.
local notify = require("cnfls.notify")
local server = require("cnfls.server")
local settings = require("cnfls.settings")

local M = {}

local TYPES = { error = "E", warning = "W", info = "I", hint = "N" }
local VERDICTS =
  { sat = "satisfiable", unsat = "unsatisfiable", unknown = "undecided", none = "no verdict" }

---@type table<vim.SystemObj, true>
local running = {}

---@param path string
---@param done vim.SystemCompleted
local function show(path, done)
  local is_json, report = pcall(vim.json.decode, done.stdout)
  if not is_json or report.error then
    local reason = vim.trim(done.stderr)
    return notify.warn(reason ~= "" and reason or ("The check of %s was stopped."):format(path))
  end
  local items = vim.tbl_map(function(diagnostic)
    return {
      filename = path,
      lnum = diagnostic.range.start.line + 1,
      col = diagnostic.range.start.character + 1,
      type = TYPES[diagnostic.severity],
      text = ("%s [%s]"):format(diagnostic.message, diagnostic.code),
    }
  end, report.diagnostics)
  local summary = ("%s: %s"):format(vim.fs.basename(path), VERDICTS[report.verdict])
  vim.fn.setqflist({}, " ", { title = "cnfls check " .. summary, items = items })
  vim.cmd("botright cwindow")
  notify.info(summary)
end

---@param path string
function M.run(path)
  local program, problem = server.find()
  local command = { program or error(problem, 0), "check", "--format", "json" }
  local timeout = settings.get("solve.timeout")
  if timeout then
    table.insert(command, ("--timeout=%s"):format(timeout))
  end
  vim.list_extend(command, { "--", path })
  notify.info(("Checking %s…"):format(vim.fs.basename(path)))
  local process
  process = vim.system(command, { text = true }, function(done)
    running[process] = nil
    vim.schedule(function()
      show(path, done)
    end)
  end)
  running[process] = true
end

function M.cancel()
  for process in pairs(running) do
    process:kill("sigterm")
  end
end

vim.api.nvim_create_autocmd("VimLeavePre", {
  group = vim.api.nvim_create_augroup("cnfls.check", {}),
  callback = M.cancel,
})

return M
