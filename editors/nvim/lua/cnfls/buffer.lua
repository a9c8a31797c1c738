--- Sets up comments and colours, which a buffer gets even without a server.
local M = {}

---@param buf integer
function M.prepare(buf)
  local filetype = vim.bo[buf].filetype
  local leaders = require("cnfls.filetypes").comments[filetype]
  if not leaders then
    return
  end
  require("cnfls.highlights").define()
  vim.bo[buf].commentstring = leaders[1] .. " %s"
  vim.bo[buf].comments = "b:" .. table.concat(leaders, ",b:")
  vim.b[buf].undo_ftplugin = "setlocal commentstring< comments< | call v:lua.vim.treesitter.stop()"
  require("cnfls.parsers").start(buf)
end

return M
