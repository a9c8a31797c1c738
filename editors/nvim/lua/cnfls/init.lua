--- The plugin's public functions. None has to be called: see `:help cnfls`.
local M = {}

--- Assigns `vim.g.cnfls`, for plugin managers that pass options.
---@param settings? table
function M.setup(settings)
  vim.g.cnfls = settings
end

--- Opens the Solution panel, as `:Cnfls solution` does.
---@param buf? integer The current buffer by default.
function M.solution(buf)
  require("cnfls.command").open_solution(buf)
end

--- A buffer's verdict and the server's work in progress, escaped for 'statusline'.
---@param buf? integer The current buffer by default.
---@return string
function M.statusline(buf)
  if not package.loaded["cnfls.status"] then
    return ""
  end
  local label = require("cnfls.status").label(buf or vim.api.nvim_get_current_buf())
  return (label:gsub("%%", "%%%%"))
end

return M
