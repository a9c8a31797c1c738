--- The documents that the server opens. They go beside their source, rather than in its place, and
--- in an explanation each "line N" is a link.
local mouse = require("cnfls.mouse")
local ranges = require("cnfls.ranges")
local reveal = require("cnfls.panel.reveal")

local M = {}

local COLUMNS_FOR_BESIDE, COLUMNS_FOR_READING = 140, 45

local namespace = vim.api.nvim_create_namespace("cnfls.links")

--- Its text is in the buffer's line `row`, from the byte `first` up to `last`.
---@alias cnfls.Link {row: integer, first: integer, last: integer, line: integer}

--- The link under the cursor, or else the next one in its line, or else the last one there.
---@param links cnfls.Link[]
---@return cnfls.Link? link
---@return boolean is_under_cursor
local function link_at_cursor(links)
  local row, byte = unpack(vim.api.nvim_win_get_cursor(0))
  local found
  for _, link in ipairs(links) do
    if link.row == row and not (found and byte < found.last) then
      found = link
    end
  end
  return found, found ~= nil and found.first <= byte and byte < found.last
end

---@param buf integer
---@param source string
---@param links cnfls.Link[]
local function map_keys(buf, source, links)
  ---@param link? cnfls.Link
  local function follow(link)
    if link then
      reveal.go_to(vim.uri_to_bufnr(source), link.line)
    end
  end
  vim.keymap.set("n", "<CR>", function()
    follow((link_at_cursor(links)))
  end, { buffer = buf, desc = "go to the line that this one names" })
  vim.keymap.set("n", "<LeftRelease>", function()
    local link, is_under_cursor = link_at_cursor(links)
    follow(is_under_cursor and mouse.is_on_text() and link or nil)
  end, { buffer = buf, desc = "follow a link" })
  vim.keymap.set("n", "q", "<Cmd>quit<CR>", { buffer = buf, nowait = true })
end

--- An explanation takes the place of the one before, so that the source keeps its room.
---@param buf integer
---@param has_links boolean
local function arrange(buf, has_links)
  for _, win in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    local shown = vim.api.nvim_win_get_buf(win)
    if shown == buf then
      local options = vim.wo[win][0]
      options.wrap, options.linebreak, options.breakindent = true, true, true
      options.number, options.relativenumber, options.signcolumn = false, false, "no"
      if options.winbar == "" then
        local follow = has_links and " %#CnflsKey#<CR>%* or click: go to a line " or ""
        options.winbar = follow .. " %#CnflsKey#q%* close"
      end
    elseif vim.b[shown].cnfls_is_explanation and not vim.bo[shown].modified then
      vim.api.nvim_win_close(win, false)
    end
  end
end

---@param client vim.lsp.Client
---@param buf integer
---@param reply {source: string, links: {range: lsp.Range, line: integer}[]}
local function make_links(client, buf, reply)
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  local links = {}
  for index, link in ipairs(reply.links) do
    ranges.mark(client, buf, namespace, link.range, { hl_group = "CnflsLink" })
    links[index] = {
      row = link.range.start.line + 1,
      first = ranges.byte(client, buf, link.range.start),
      last = ranges.byte(client, buf, link.range["end"]),
      line = link.line,
    }
  end
  vim.b[buf].cnfls_source, vim.b[buf].cnfls_is_explanation = reply.source, true
  map_keys(buf, reply.source, links)
  arrange(buf, #links > 0)
end

--- The window to split: from a panel or explanation that of its source, unless that is narrow.
---@return integer
local function window_to_split()
  local win = vim.b.cnfls_source and vim.fn.bufwinid(vim.uri_to_bufnr(vim.b.cnfls_source)) or -1
  return vim.fn.winwidth(win) >= COLUMNS_FOR_READING and win or vim.api.nvim_get_current_win()
end

---@param buf integer
---@param takes_focus boolean
local function open_beside(buf, takes_focus)
  local win = window_to_split()
  local is_wide = vim.api.nvim_win_get_width(win) >= COLUMNS_FOR_BESIDE
  vim.api.nvim_open_win(buf, takes_focus, { win = win, split = is_wide and "right" or "below" })
end

--- What would be a new file, if its source were one.
---@type lsp.Handler
function M.open_untitled(_, params)
  local buf = vim.api.nvim_create_buf(true, false)
  vim.api.nvim_buf_set_lines(buf, 0, -1, false, vim.split(params.text:gsub("\r?\n$", ""), "\r?\n"))
  open_beside(buf, true)
  vim.bo[buf].filetype = params.languageId
  return true
end

---@type lsp.Handler
function M.show_document(err, params, context)
  local buf = vim.uri_to_bufnr(params.uri)
  if vim.fn.bufwinid(buf) == -1 then
    vim.fn.bufload(buf)
    vim.bo[buf].buflisted = true
    open_beside(buf, false)
  end
  local client = assert(vim.lsp.get_client_by_id(context.client_id))
  client:request("cnfls/explanationLinks", { uri = params.uri }, function(_, reply)
    if reply and vim.api.nvim_buf_is_loaded(buf) then
      make_links(client, buf, reply)
    end
  end)
  return vim.lsp.handlers["window/showDocument"](err, params, context)
end

return M
