--- Inlay hints and semantic tokens in files of any size. Neovim asks for both for the whole buffer
--- after every change, and reads all its lines again for each answer.
local M = {}

--- Above this, hints wait for a pause in typing, and the syntax file alone gives the colours.
local LARGE_LINES = 10000
--- Above this, hints start switched off.
local HUGE_LINES = 500000
local PAUSE_MS = 600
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

--- The server bounds its answer, so a long file would have hints only at its top.
---@param params lsp.InlayHintParams
---@param buf integer
local function narrow(params, buf)
  local first, last = in_view(buf)
  first, last = math.max(first - MARGIN, 0), last + MARGIN
  covered[buf] = { first = first, last = last }
  params.range.start = { line = first, character = 0 }
  if last < params.range["end"].line then
    params.range["end"] = { line = last, character = 0 }
  end
end

---@param client vim.lsp.Client
function M.spare_requests(client)
  local request = client.request
  --- The newest request for hints that has not been sent, by buffer.
  ---@type table<integer, table>
  local waiting = {}
  ---@diagnostic disable-next-line: duplicate-set-field
  client.request = function(self, method, params, handler, buf)
    local is_for_hints = method == "textDocument/inlayHint"
    if not (is_for_hints or vim.startswith(method, "textDocument/semanticTokens/")) then
      return request(self, method, params, handler, buf)
    end
    buf = vim.uri_to_bufnr(params.textDocument.uri)
    local function send()
      if is_for_hints then
        narrow(params, buf)
      end
      return request(self, method, params, handler, buf)
    end
    if vim.api.nvim_buf_line_count(buf) <= LARGE_LINES then
      return send()
    elseif is_for_hints then
      waiting[buf] = params
      vim.defer_fn(function()
        return waiting[buf] == params and self.attached_buffers[buf] and send()
      end, PAUSE_MS)
    end
    return false
  end
end

---@param client vim.lsp.Client
---@param buf integer
function M.attach(client, buf)
  vim.lsp.inlay_hint.enable(vim.api.nvim_buf_line_count(buf) <= HUGE_LINES, { bufnr = buf })
  vim.api.nvim_create_autocmd({ "WinScrolled", "BufWinEnter" }, {
    group = vim.api.nvim_create_augroup("cnfls.large_files", {}),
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
