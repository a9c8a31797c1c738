--- Settings come from `vim.g.cnfls` alone. No file of the opened folder is read, so a folder can
--- name a program to run only through 'exrc', which Neovim makes the user trust first.
--- Defaults and checks are the server's.
local M = {}

--- For completion.
M.names = {
  "codeLens.enable",
  "inlayHints.model",
  "inlayHints.names",
  "server.path",
  "solve.backbone",
  "solve.command",
  "solve.count",
  "solve.enable",
  "solve.memoryLimit",
  "solve.minimizeCore",
  "solve.qbfCommand",
  "solve.timeout",
}

---@return table
function M.all()
  local given = vim.g.cnfls
  return type(given) == "table" and next(given) and given or vim.empty_dict()
end

---@param name string
---@return any
function M.get(name)
  -- The server also reads a name that is written with its dot.
  return vim.tbl_get(M.all(), unpack(vim.split(name, ".", { plain = true }))) or M.all()[name]
end

---@param name string
---@param value any Nil for the default.
function M.set(name, value)
  if not vim.list_contains(M.names, name) then
    error(("There is no setting %s. There are %s."):format(name, table.concat(M.names, ", ")), 0)
  end
  local settings, section, key = M.all(), name:match("(.*)%.(.*)")
  settings[section] = settings[section] or {}
  settings[section][key] = value
  vim.g.cnfls = settings
end

--- Calls back after each assignment to `vim.g.cnfls`.
---@param callback fun()
function M.watch(callback)
  vim.api.nvim_create_autocmd("User", {
    group = vim.api.nvim_create_augroup("cnfls.settings", {}),
    pattern = "CnflsSettings",
    callback = vim.schedule_wrap(callback),
  })
  vim.cmd([[
    call dictwatcheradd(g:, 'cnfls', {... -> execute('doautocmd <nomodeline> User CnflsSettings')})
  ]])
end

return M
