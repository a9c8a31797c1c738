--- The server's ranges as extmarks.
local M = {}

---@param client vim.lsp.Client
---@param buf integer
---@param namespace integer
---@param range lsp.Range
---@param options vim.api.keyset.set_extmark
function M.mark(client, buf, namespace, range, options)
  ---@param position lsp.Position
  ---@return integer
  local function byte(position)
    if client.offset_encoding == "utf-8" then
      return position.character
    end
    local line = vim.fn.getbufoneline(buf, position.line + 1)
    return vim.str_byteindex(line, client.offset_encoding, position.character, false)
  end
  local place = { end_row = range["end"].line, end_col = byte(range["end"]), strict = false }
  options = vim.tbl_extend("error", place, options)
  vim.api.nvim_buf_set_extmark(buf, namespace, range.start.line, byte(range.start), options)
end

return M
