--- The verdict of each buffer and the server's progress, for status lines.
local M = {}

---@alias cnfls.Verdict "solving"|"sat"|"unsat"|"unknown"|"none"

---@class cnfls.Status
---@field uri string
---@field version integer
---@field verdict cnfls.Verdict
---@field text string
---@field proved? boolean The file is a refutation by hand, and it is finished.

---@type table<cnfls.Verdict, {symbol: string, group: string}>
M.looks = {
  solving = { symbol = "…", group = "CnflsMuted" },
  sat = { symbol = "✓", group = "CnflsTrue" },
  unsat = { symbol = "✗", group = "CnflsFalse" },
  unknown = { symbol = "?", group = "CnflsUnit" },
  none = { symbol = "·", group = "CnflsMuted" },
}

--- What the server is busy with, by progress token.
---@type table<integer|string, string>
local work = {}

---@param status cnfls.Status
---@return {symbol: string, group: string}
function M.look(status)
  return M.looks[status.proved and "sat" or status.verdict]
end

--- The status, unless it is about older text.
---@param buf integer
---@return cnfls.Status?
function M.get(buf)
  local status = vim.b[buf].cnfls_status
  return status and status.version == vim.lsp.util.buf_versions[buf] and status or nil
end

---@param buf integer
local function announce(buf)
  vim.api.nvim_exec_autocmds("User", { pattern = "CnflsStatus", data = { buf = buf } })
  vim.cmd("redrawstatus!")
end

---@param status cnfls.Status
function M.receive(status)
  local buf = vim.uri_to_bufnr(status.uri)
  if vim.api.nvim_buf_is_loaded(buf) then
    vim.b[buf].cnfls_status = status
    announce(buf)
  end
end

---@param buf integer
function M.forget(buf)
  if vim.b[buf].cnfls_status then
    vim.b[buf].cnfls_status = nil
    work = {}
    announce(buf)
  end
end

---@param buf integer
---@return string
function M.label(buf)
  local status = M.get(buf)
  if not status or status.text == "" then
    return ""
  end
  local _, busy = next(work)
  local label = M.look(status).symbol .. " " .. status.text
  return busy and ("%s (%s)"):format(label, busy) or label
end

vim.api.nvim_create_autocmd("LspProgress", {
  group = vim.api.nvim_create_augroup("cnfls.status", {}),
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == "cnfls" then
      local value = event.data.params.value
      local text = value.message and ("%s: %s"):format(value.title, value.message) or value.title
      work[event.data.params.token] = value.kind ~= "end" and text or nil
      vim.cmd("redrawstatus!")
    end
  end,
})

return M
