--- Buffers without a file. Neovim's client knows a buffer only by its name, so such a buffer gets
--- an `untitled:` address, and still behaves as a nameless one when it is written.
local M = {}

local PREFIX = "untitled:///Untitled-"

---@param buf integer
---@return boolean
function M.is_untitled(buf)
  local name = vim.api.nvim_buf_get_name(buf)
  return name == "" or vim.startswith(name, PREFIX)
end

--- The first write names the buffer, and is an error if it gives no name.
---@param event vim.api.keyset.create_autocmd.callback_args
local function write(event)
  if vim.startswith(event.match, PREFIX) then
    -- Returning this call's result would delete the autocommand, since 0.12 gives a message's id.
    vim.api.nvim_echo({ { "E32: No file name" } }, true, { err = true })
    return
  end
  vim.api.nvim_del_autocmd(event.id)
  if M.is_untitled(event.buf) then
    vim.api.nvim_buf_set_name(event.buf, event.match)
  end
  -- Neovim has already refused to overwrite a file, unless the user insisted.
  vim.cmd(("write! %s %s"):format(vim.v.cmdarg, vim.fn.fnameescape(event.match)))
end

---@param buf integer A buffer without a name.
function M.give_address(buf)
  vim.api.nvim_create_autocmd("BufWriteCmd", { buffer = buf, nested = true, callback = write })
  vim.api.nvim_buf_set_name(buf, PREFIX .. buf)
end

return M
