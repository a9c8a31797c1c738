--- Highlights the variable under the cursor wherever it is in view, each sign in its own way.
local ranges = require("cnfls.ranges")

local M = {}

local DELAY_MS = 200

local namespace = vim.api.nvim_create_namespace("cnfls.occurrences")
local timer = assert(vim.uv.new_timer())

--- The server reports a negative literal as the highlight kind `Write`.
local NEGATIVE = vim.lsp.protocol.DocumentHighlightKind.Write

---@param client vim.lsp.Client
---@param buf integer
local function highlight(client, buf)
  ---@return lsp.TextDocumentPositionParams?
  local function position()
    local is_there = vim.api.nvim_get_current_buf() == buf and vim.fn.mode() == "n"
    return is_there and vim.lsp.util.make_position_params(0, client.offset_encoding) or nil
  end
  local params = position()
  if not (params and vim.lsp.buf_is_attached(buf, client.id)) then
    return
  end
  client:request("textDocument/documentHighlight", params, function(_, found, context)
    if
      context.version ~= vim.lsp.util.buf_versions[buf] or not vim.deep_equal(params, position())
    then
      return
    end
    local first, last = vim.fn.line("w0") - 1, vim.fn.line("w$")
    for _, place in ipairs(found or {}) do
      if first <= place.range.start.line and place.range.start.line < last then
        local group = place.kind == NEGATIVE and "CnflsOccurrenceNegated" or "CnflsOccurrence"
        ranges.mark(client, buf, namespace, place.range, { hl_group = group })
      end
    end
  end, buf)
end

---@param client vim.lsp.Client
---@param buf integer
function M.attach(client, buf)
  local group = vim.api.nvim_create_augroup("cnfls.occurrences", { clear = false })
  vim.api.nvim_clear_autocmds({ group = group, buffer = buf })
  vim.api.nvim_create_autocmd({ "CursorMoved", "ModeChanged", "TextChanged", "BufLeave" }, {
    group = group,
    buffer = buf,
    callback = function()
      vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
      timer:start(
        DELAY_MS,
        0,
        vim.schedule_wrap(function()
          highlight(client, buf)
        end)
      )
    end,
  })
end

return M
