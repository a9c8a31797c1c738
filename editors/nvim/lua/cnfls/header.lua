--- The verdict and the code lenses, as virtual text after the header or first statement.
--- Neovim's own display of lenses visits every line, which takes seconds in a large file.
local status = require("cnfls.status")

local M = {}

local namespace = vim.api.nvim_create_namespace("cnfls.header")

--- Verdict diagnostics, and the look that each takes.
---@type table<string, cnfls.Verdict>
local VERDICTS = {
  sat = "sat",
  valid = "sat",
  entailed = "sat",
  unsat = "unsat",
  ["not-entailed"] = "unsat",
  unknown = "unknown",
}

--- The lenses of the newest text, by buffer.
---@type table<integer, lsp.CodeLens[]>
local lenses = {}

---@param buf integer
function M.clear(buf)
  lenses[buf] = nil
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
end

--- The verdicts, unless the user's own configuration already shows diagnostics in the text.
---@param client vim.lsp.Client
---@param buf integer
---@return vim.Diagnostic[]
local function verdicts(client, buf)
  if vim.diagnostic.config().virtual_text == true then
    return {}
  end
  local ours = vim.diagnostic.get(buf, {
    namespace = vim.lsp.diagnostic.get_namespace(client.id),
    severity = vim.diagnostic.severity.INFO,
  })
  return vim.tbl_filter(function(diagnostic)
    return VERDICTS[diagnostic.code] ~= nil
  end, ours)
end

---@param client vim.lsp.Client
---@param buf integer
local function draw(client, buf)
  ---@type table<integer, [string, string][]>
  local chunks = vim.defaulttable(function()
    return {}
  end)
  local current = status.get(buf)
  for _, diagnostic in ipairs(verdicts(client, buf)) do
    local look = status.looks[VERDICTS[diagnostic.code]]
    local sentence = diagnostic.message:match("^[^\n]*")
    table.insert(chunks[diagnostic.lnum], { (" %s %s"):format(look.symbol, sentence), look.group })
  end
  for _, lens in ipairs(lenses[buf] or {}) do
    local line, title = chunks[lens.range.start.line], lens.command.title
    local repeats_verdict = #line > 0 and current and vim.startswith(title, current.text)
    if not repeats_verdict then
      table.insert(line, { #line > 0 and " │ " or " ", "LspCodeLensSeparator" })
      table.insert(line, { title, "LspCodeLens" })
    end
  end
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  for line, text in pairs(chunks) do
    local mark = { virt_text = text, hl_mode = "combine", strict = false }
    vim.api.nvim_buf_set_extmark(buf, namespace, line, 0, mark)
  end
end

---@param client vim.lsp.Client
---@param buf integer
local function refresh(client, buf)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buf) } }
  client:request("textDocument/codeLens", params, function(_, result, context)
    local is_current = context.version == vim.lsp.util.buf_versions[buf]
    if is_current and vim.lsp.buf_is_attached(buf, client.id) then
      lenses[buf] = result
      -- Before 0.12, `vim.lsp.codelens.run()` finds only the lenses that were saved for it.
      if vim.fn.has("nvim-0.12") == 0 then
        vim.lsp.codelens.save(result, buf, client.id)
      end
      draw(client, buf)
    end
  end, buf)
end

---@param client vim.lsp.Client
function M.refresh_all(client)
  for buf in pairs(client.attached_buffers) do
    refresh(client, buf)
  end
end

---@param client vim.lsp.Client
---@param buf integer
function M.attach(client, buf)
  vim.api.nvim_create_autocmd("DiagnosticChanged", {
    group = vim.api.nvim_create_augroup("cnfls.header." .. buf, {}),
    buffer = buf,
    callback = vim.schedule_wrap(function()
      if vim.lsp.buf_is_attached(buf, client.id) then
        refresh(client, buf)
      end
    end),
  })
  refresh(client, buf)
end

return M
