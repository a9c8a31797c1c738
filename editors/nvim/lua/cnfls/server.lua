--- Finding the server's program, and telling whether it fits this plugin.
local settings = require("cnfls.settings")

local M = {}

--- Plugin and server fit when their first two numbers agree.
M.plugin_version = "0.1.0"

local ADVICE = "Run `cargo install --locked --path .` in the cnfls checkout that holds this plugin,"
  .. " or name the program with `:Cnfls set server.path /path/to/cnfls`."

--- `exepath()` would also look in the current folder on Windows, and in relative entries of PATH.
---@param name string
---@return string
local function on_path(name)
  for folder in vim.gsplit(vim.env.PATH or "", vim.fn.has("win32") == 1 and ";" or ":") do
    local program = vim.fn.exepath(vim.fs.joinpath(folder, name))
    if program ~= "" and vim.fn.isabsolutepath(folder) == 1 then
      return program
    end
  end
  return ""
end

---@return string? program An absolute path.
---@return string? problem
function M.find()
  local wanted = settings.get("server.path")
  wanted = type(wanted) == "string" and wanted ~= "" and wanted or "cnfls"
  wanted = vim.startswith(wanted, "~") and vim.fs.normalize(wanted) or wanted
  local is_path = wanted:find("[/\\]") ~= nil
  if is_path and vim.fn.isabsolutepath(wanted) == 0 then
    -- A relative path would name a program in whichever folder is open.
    return nil, ("server.path must be an absolute path, not %s."):format(wanted)
  end
  local program = is_path and vim.fn.exepath(wanted) or on_path(wanted)
  if program == "" then
    local place = is_path and "is not a program" or "is not on PATH"
    return nil, ("The server `%s` %s. %s"):format(wanted, place, ADVICE)
  end
  return program
end

---@param version? string The server's.
---@return string? problem
function M.mismatch(version)
  local series = "^%d+%.%d+"
  if (version or ""):match(series) ~= M.plugin_version:match(series) then
    local message = "The plugin is version %s, but the server is %s. %s"
    return message:format(M.plugin_version, version or "of no known version", ADVICE)
  end
end

return M
