--- The server's ranges as places in a buffer.
local M = {}

---@param client vim.lsp.Client
---@param buf integer
---@param position lsp.Position
---@return integer
function M.byte(client, buf, position)
  local line = vim.fn.getbufoneline(buf, position.line + 1)
  return vim.str_byteindex(line, client.offset_encoding, position.character, false)
end

---@param client vim.lsp.Client
---@param buf integer
---@param namespace integer
---@param range lsp.Range
---@param options vim.api.keyset.set_extmark
function M.mark(client, buf, namespace, range, options)
  local first, last = range.start, range["end"]
  local place = { end_row = last.line, end_col = M.byte(client, buf, last), strict = false }
  options = vim.tbl_extend("error", place, options)
  vim.api.nvim_buf_set_extmark(buf, namespace, first.line, M.byte(client, buf, first), options)
end

return M
