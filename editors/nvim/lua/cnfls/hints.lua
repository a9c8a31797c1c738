--- Takes the server's inlay hints. Neovim draws a line's hints once after each request. If it does
--- so before the reply comes, it would keep showing the values of the model before.
local M = {}

--- The last reply, by buffer.
---@type table<integer, {version: integer, hints: lsp.InlayHint[]}>
local replies = {}

--- A goal's answer stands in colour after its line already, so its faint hint would repeat it.
---@param hints lsp.InlayHint[]
---@return lsp.InlayHint[]
local function without_goals(hints)
  return vim.tbl_filter(function(hint)
    local answer = hint.label:gsub("^✗ not ", "✓ ")
    return not (answer:find("^✓ entailed") or answer:find("^✓ valid"))
  end, hints)
end

---@type lsp.Handler
function M.receive(err, hints, context)
  if not hints then
    return
  end
  local buf, version = assert(context.bufnr), context.version
  local before = replies[buf]
  replies[buf] = { version = version, hints = vim.deepcopy(hints) }
  local is_changed = before
    and before.version == version
    and not vim.deep_equal(before.hints, hints)
  vim.lsp.handlers["textDocument/inlayHint"](err, without_goals(hints), context)
  if is_changed then
    -- Only a new request makes Neovim draw again. Its reply is the same, so no third one follows.
    vim.lsp.handlers["workspace/inlayHint/refresh"](nil, nil, { client_id = context.client_id })
  end
end

---@param buf integer
function M.forget(buf)
  replies[buf] = nil
end

return M
