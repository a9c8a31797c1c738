--- Running the server's actions by id.
local client = require("cnfls.client")
local menu = require("cnfls.menu")
local notify = require("cnfls.notify")

local M = {}

local COMPLETION_TIMEOUT_MS = 500

--- The actions that open a panel, and the plugin's command for each.
local PANELS = {
  ["show-solution"] = "cnfls.openSolution",
  ["open-workbench"] = "cnfls.openWorkbench",
}

--- The cursor, the last selection if the command came from one, or else the command's lines.
---@param buf integer
---@param call {range: integer, line1?: integer, line2?: integer}
---@return lsp.Range
function M.range(buf, call)
  local encoding = client.ready().offset_encoding
  if call.range == 0 then
    return vim.lsp.util.make_range_params(0, encoding).range
  end
  local first, last = vim.api.nvim_buf_get_mark(buf, "<"), vim.api.nvim_buf_get_mark(buf, ">")
  if vim.fn.visualmode() ~= "v" or first[1] ~= call.line1 or last[1] ~= call.line2 then
    first, last = { call.line1, 0 }, { call.line2, vim.v.maxcol }
  end
  ---@param line integer From 1.
  ---@param byte integer
  ---@return lsp.Position
  local function position(line, byte)
    local text = vim.fn.getbufoneline(buf, line)
    return { line = line - 1, character = vim.str_utfindex(text, encoding, byte, false) }
  end
  local last_character = vim.fn.matchstr(vim.fn.getbufoneline(buf, last[1]):sub(last[2] + 1), ".")
  return {
    start = position(first[1], first[2]),
    ["end"] = position(last[1], last[2] + #last_character),
  }
end

--- The ids of the actions that apply now, for completing the command line `line`.
---@param buf integer
---@param line string
---@return string[]
function M.applicable(buf, line)
  local running = client.get()
  if not (running and running.initialized and running.attached_buffers[buf]) then
    return {}
  end
  local origin = { line = 0, character = 0 }
  local range = { start = origin, ["end"] = origin }
  if buf == vim.api.nvim_get_current_buf() then
    local selection = { range = 2, line1 = vim.fn.line("'<"), line2 = vim.fn.line("'>") }
    range = M.range(buf, vim.startswith(line, "'<,'>") and selection or { range = 0 })
  end
  local ids = running.server_capabilities.experimental.cnflsActions
  local params = { textDocument = { uri = vim.uri_from_bufnr(buf) }, range = range, ids = ids }
  local reply = running:request_sync("cnfls/applicableActions", params, COMPLETION_TIMEOUT_MS, buf)
  return reply and reply.result or ids
end

---@param buf integer
---@param id string
---@param range? lsp.Range The whole file by default.
---@param version? integer The version for which the action was offered.
function M.run(buf, id, range, version)
  local argument = {
    id = id,
    uri = vim.uri_from_bufnr(buf),
    range = range,
    version = version or vim.lsp.util.buf_versions[buf],
  }
  if PANELS[id] then
    return client.ready():exec_cmd({ command = PANELS[id], arguments = { argument } })
  end
  local command = { command = "cnfls.action", arguments = { argument } }
  client.request("workspace/executeCommand", command, buf)
end

---@alias cnfls.Offer {id?: string, title: string, group?: string}

--- The offers of one group. Without a group: those in none, and then an entry for each group.
---@param offers cnfls.Offer[]
---@param group? string
---@return cnfls.Offer[]
local function entries(offers, group)
  local listed = vim.tbl_filter(function(offer)
    return offer.group == group
  end, offers)
  local seen = {}
  for _, offer in ipairs(group and {} or offers) do
    if offer.group and not seen[offer.group] then
      seen[offer.group] = true
      table.insert(listed, { title = offer.group .. "…", group = offer.group })
    end
  end
  return listed
end

--- Lets the user pick among the whole-file actions that apply now.
---@param buf integer
---@param first_group? string
function M.pick(buf, first_group)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buf) } }
  local version = vim.lsp.util.buf_versions[buf]
  client.request("cnfls/fileActions", params, buf, function(offers)
    ---@param group? string
    local function show(group)
      local listed = entries(offers, group)
      if #listed == 0 then
        return notify.info("No such action applies to the whole file now.")
      end
      menu.pick(group or "Actions on the whole file", listed, function(offer)
        if not offer.id then
          show(offer.group)
        else
          M.run(buf, offer.id, nil, version)
        end
      end)
    end
    show(first_group)
  end)
end

---@param buf integer
function M.explain(buf)
  M.pick(buf, "Explain step by step")
end

return M
