--- Inlay hints for the lines in view. Neovim asks for a whole buffer, to which the server gives a
--- bounded answer, so a long file would have hints only at its top.
local M = {}

local MARGIN = 200

--- The lines last asked for, by buffer.
---@type table<integer, {first: integer, last: integer}>
local covered = {}

--- The lines on screen in the window that matters most.
---@param buf integer
---@return integer first
---@return integer last
local function in_view(buf)
  local win = buf == vim.api.nvim_get_current_buf() and vim.fn.win_getid() or vim.fn.bufwinid(buf)
  if win == -1 then
    return 0, 0
  end
  return vim.fn.line("w0", win) - 1, vim.fn.line("w$", win)
end

---@param client vim.lsp.Client
function M.narrow_requests(client)
  local request = client.request
  ---@diagnostic disable-next-line: duplicate-set-field
  client.request = function(self, method, params, ...)
    if method == "textDocument/inlayHint" then
      local buf = vim.uri_to_bufnr(params.textDocument.uri)
      local first, last = in_view(buf)
      first, last = math.max(first - MARGIN, 0), last + MARGIN
      covered[buf] = { first = first, last = last }
      params.range.start = { line = first, character = 0 }
      if last < params.range["end"].line then
        params.range["end"] = { line = last, character = 0 }
      end
    end
    return request(self, method, params, ...)
  end
end

---@param client vim.lsp.Client
---@param buf integer
function M.attach(client, buf)
  vim.lsp.inlay_hint.enable(true, { bufnr = buf })
  vim.api.nvim_create_autocmd({ "WinScrolled", "BufWinEnter" }, {
    group = vim.api.nvim_create_augroup("cnfls.hints", {}),
    callback = function()
      for shown, lines in pairs(covered) do
        local first, last = in_view(shown)
        if last > 0 and (first < lines.first or last > lines.last) then
          covered[shown] = nil
          vim.lsp.handlers["workspace/inlayHint/refresh"](nil, nil, { client_id = client.id })
        end
      end
    end,
  })
end

return M
