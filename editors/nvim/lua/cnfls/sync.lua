--- Keeps the server's text equal to the buffer, by sending all of it where Neovim's own report of a
--- change would be wrong:
--- - Neovim miscounts lines when a buffer becomes empty, and when it is filled again.
--- - It gives a file that it has read again the version of the text before.
--- - It reports no change when 'fileformat' is set.
--- - Under the 'fileformat' mac it joins lines by carriage returns, at which the server ends no
---   line for Neovim.
local M = {}

--- The buffers that have been empty since the server last got a text that was not.
---@type table<integer, true>
local emptied = {}
---@type table<integer, true>
local watched = {}
--- The 'fileformat' of the server's text, by buffer.
---@type table<integer, string>
local formats = {}

---@param buf integer
---@return boolean
local function is_empty(buf)
  return vim.api.nvim_buf_line_count(buf) == 1 and vim.api.nvim_buf_get_offset(buf, 1) <= 1
end

---@param buf integer
local function watch(buf)
  if watched[buf] then
    return
  end
  watched[buf] = true
  vim.api.nvim_buf_attach(buf, false, {
    on_lines = function()
      emptied[buf] = is_empty(buf) or emptied[buf]
    end,
    on_reload = function() end,
    on_detach = function()
      watched[buf], emptied[buf] = nil, nil
    end,
  })
end

---@param buf integer
---@return string
local function whole_text(buf)
  local ending = vim.bo[buf].fileformat == "dos" and "\r\n" or "\n"
  local lines = vim.api.nvim_buf_get_lines(buf, 0, -1, true)
  return table.concat(lines, ending) .. (vim.bo[buf].endofline and ending or "")
end

---@param params lsp.DidOpenTextDocumentParams|lsp.DidChangeTextDocumentParams
local function correct(params)
  local buf = vim.uri_to_bufnr(params.textDocument.uri)
  local format = vim.bo[buf].fileformat
  if not params.contentChanges then
    watch(buf)
    -- What was offered for the text before must not apply to this one.
    params.textDocument.version = vim.api.nvim_buf_get_changedtick(buf)
    vim.lsp.util.buf_versions[buf] = params.textDocument.version
    params.textDocument.text = format == "mac" and whole_text(buf) or params.textDocument.text
  elseif format == "mac" or format ~= formats[buf] or emptied[buf] or is_empty(buf) then
    params.contentChanges = { { text = whole_text(buf) } }
  end
  formats[buf], emptied[buf] = format, is_empty(buf) or nil
end

---@param client vim.lsp.Client
function M.correct_changes(client)
  local notify = client.notify
  ---@diagnostic disable-next-line: duplicate-set-field
  client.notify = function(self, method, params)
    if method == "textDocument/didOpen" or method == "textDocument/didChange" then
      correct(params)
    end
    return notify(self, method, params)
  end
end

return M
