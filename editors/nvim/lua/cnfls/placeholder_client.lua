--- A client that does nothing, for buffers whose server has gone. Once a buffer is edited with no
--- client, Neovim never sends its changes to a later one, whose verdicts would then be for
--- older text.
local M = {}

local NAME = "cnfls (no server)"

---@type table<integer, true>
local held = {}
local is_starting = false

---@param dispatchers vim.lsp.rpc.Dispatchers
---@return vim.lsp.rpc.PublicClient
local function connect(dispatchers)
  if not is_starting then
    -- This is `:lsp restart`, by which the user means the real server.
    vim.schedule(function()
      vim.cmd.Cnfls("restart")
    end)
  end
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
  -- `:lsp stop` must not leave a buffer with no client at all.
  local hold_again = vim.schedule_wrap(function()
    if vim.v.exiting == vim.NIL then
      vim.iter(vim.tbl_keys(held)):filter(vim.api.nvim_buf_is_loaded):each(M.hold)
    end
  end)
  held[buf], is_starting = true, true
  vim.lsp.start({ name = NAME, cmd = connect, on_exit = hold_again }, { bufnr = buf })
  is_starting = false
end

--- To be called once another client has the buffer.
---@param buf integer
function M.release(buf)
  held[buf] = nil
  for _, client in ipairs(vim.lsp.get_clients({ name = NAME, bufnr = buf })) do
    vim.lsp.buf_detach_client(buf, client.id)
    if not next(client.attached_buffers) then
      client:stop(true)
    end
  end
end

return M
