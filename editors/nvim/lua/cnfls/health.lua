--- `:checkhealth cnfls`.
local server = require("cnfls.server")

local M = {}

local function check_server()
  vim.health.start("Server")
  local program, problem = server.find()
  if not program then
    return vim.health.error(problem)
  end
  local started, process = pcall(vim.system, { program, "--version" }, { text = true })
  local output = started and process:wait(10000).stdout or ""
  local version = output:match("^cnfls (%S+)")
  problem = server.mismatch(version)
  if problem then
    return vim.health.error(("%s: %s"):format(program, problem))
  end
  vim.health.ok(("cnfls %s at %s"):format(version, program))
  local client = require("cnfls.client").get()
  vim.health.info(
    client and ("Running, with %d open file(s)"):format(vim.tbl_count(client.attached_buffers))
      or "Not running; it starts with the first DIMACS or formula file"
  )
  vim.health.info("Its messages go to " .. vim.lsp.log.get_filename())
end

local function check_settings()
  vim.health.start("Settings")
  local settings = require("cnfls.settings")
  vim.health.info("vim.g.cnfls = " .. vim.inspect(vim.g.cnfls))
  local command = settings.get("solve.command")
  local solver = type(command) == "table" and command[1]
  if type(solver) == "string" and vim.fn.executable(solver) == 0 then
    vim.health.error(("solve.command names `%s`, which is not a program."):format(solver))
  end
end

local function check_colours()
  vim.health.start("Colours")
  for language in vim.spairs(require("cnfls.filetypes").comments) do
    local has_parser = require("cnfls.parsers").is_present(language)
    local source = has_parser and "tree-sitter" or "Vim syntax (`:Cnfls build-parsers` is optional)"
    vim.health.ok(("%s: %s"):format(language, source))
  end
end

function M.check()
  check_server()
  check_settings()
  check_colours()
end

return M
