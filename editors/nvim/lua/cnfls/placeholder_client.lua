--- A client that does nothing, for buffers whose server has gone. Once a buffer is edited with no
--- client, Neovim 0.11 never sends its changes to a later one, whose verdicts would then be for
--- older text.
local M = {}

local NAME = "cnfls (no server)"

---@param dispatchers vim.lsp.rpc.Dispatchers
---@return vim.lsp.rpc.PublicClient
local function connect(dispatchers)
  local is_closing = false
  local function terminate()
    is_closing = true
    dispatchers.on_exit(0, 0)
  end
  return {
    request = function(method, _, reply)
      reply(nil, method == "initialize" and { capabilities = {} } or nil)
      return true, 1
    end,
    notify = function(method)
      return method ~= "exit" or terminate() or true
    end,
    is_closing = function()
      return is_closing
    end,
    terminate = terminate,
  }
end

---@param buf integer
function M.hold(buf)
  vim.lsp.start({ name = NAME, cmd = connect }, { bufnr = buf })
end

--- To be called once another client has the buffer.
---@param buf integer
function M.release(buf)
  for _, client in ipairs(vim.lsp.get_clients({ name = NAME, bufnr = buf })) do
    vim.lsp.buf_detach_client(buf, client.id)
    if not next(client.attached_buffers) then
      client:stop(true)
    end
  end
end

return M
