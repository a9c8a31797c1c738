--- Takes the server's diagnostics. Neovim's own handler reads every line of the buffer each time,
--- which makes typing in a large file lag, and it shows those of older text too.
local ranges = require("cnfls.ranges")

local M = {}

local GOOD_NEWS = { sat = true, valid = true, entailed = true }

--- Hints are harmless, and need no sign.
---@param client vim.lsp.Client
function M.configure(client)
  local signs = vim.diagnostic.config().signs
  if signs == true or type(signs) == "table" then
    local least = { severity = { min = vim.diagnostic.severity.INFO } }
    signs = vim.tbl_extend("keep", signs == true and {} or signs, least)
    vim.diagnostic.config({ signs = signs }, vim.lsp.diagnostic.get_namespace(client.id))
  end
end

---@param client vim.lsp.Client
---@param params lsp.PublishDiagnosticsParams
function M.receive(client, params)
  local buf = vim.uri_to_bufnr(params.uri)
  local is_old = params.version and params.version ~= vim.lsp.util.buf_versions[buf]
  if is_old or not client.attached_buffers[buf] then
    return
  end
  local diagnostics = vim.tbl_map(function(diagnostic)
    local first, last = diagnostic.range.start, diagnostic.range["end"]
    local is_faded =
      vim.list_contains(diagnostic.tags or {}, vim.lsp.protocol.DiagnosticTag.Unnecessary)
    -- Its sentence stands after the line, and an underline would make good news look like a fault.
    last = GOOD_NEWS[diagnostic.code] and first or last
    return {
      lnum = first.line,
      col = ranges.byte(client, buf, first),
      end_lnum = last.line,
      end_col = ranges.byte(client, buf, last),
      severity = diagnostic.severity,
      message = diagnostic.message,
      source = diagnostic.source,
      code = diagnostic.code,
      _tags = is_faded and { unnecessary = true } or nil,
      user_data = { lsp = diagnostic },
    }
  end, params.diagnostics)
  vim.diagnostic.set(vim.lsp.diagnostic.get_namespace(client.id), buf, diagnostics)
end

return M
