--- The controls that all panels have: moving between sections, and changing how one is shown.
local notify = require("cnfls.notify")
local text = require("cnfls.panel.text")

--- What owns a panel.
---@class cnfls.Host
---@field layout cnfls.Layout
---@field panel {canvas: cnfls.Canvas, win: integer}
---@field draw fun(self: cnfls.Host)
---@field fetch_view fun(self: cnfls.Host)

--- Each gets the span under the cursor.
---@type table<string, fun(host: cnfls.Host, at: cnfls.Span)>
local M = {}

for control, direction in pairs({ next_section = 1, previous_section = -1 }) do
  M[control] = function(host, at)
    local canvas = host.panel.canvas
    local titles = canvas:find(function(span)
      return span.row == 1 and span.section
    end)
    local here = direction == 1 and 0 or 1
    for index, title in ipairs(titles) do
      here = canvas:span_at(title).section == at.section and index or here
    end
    if #titles > 0 then
      vim.api.nvim_set_current_win(host.panel.win)
      vim.api.nvim_win_set_cursor(0, titles[(here - 1 + direction) % #titles + 1])
    end
  end
end

--- A control that changes how the section under the cursor is shown.
---@param change fun(window: cnfls.Window, at: cnfls.Span, layout: cnfls.Layout)
---@return fun(host: cnfls.Host, at: cnfls.Span)
local function on_section(change)
  return function(host, at)
    local window = at.section and host.layout.windows[at.section.id]
    if not window then
      return notify.info("Move the cursor into a section first; <Tab> goes to the next.")
    end
    change(window, at, host.layout)
    host:fetch_view()
  end
end

for control, direction in pairs({ next_page = 1, previous_page = -1 }) do
  M[control] = on_section(function(window, at, layout)
    local page = layout.pages[at.section.id] or { offset = 0, total = 0 }
    local offset = page.offset + direction * vim.v.count1 * window.limit
    page.offset = math.max(math.min(offset, page.total - window.limit), 0)
    window.offset = page.offset
  end)
end

M.sort = on_section(function(window, at)
  if not (at.column and at.section.columns[at.column].sortable) then
    return notify.info("The cursor is not in a column that can be sorted.")
  end
  if window.sort ~= at.column - 1 then
    window.sort, window.descending = at.column - 1, true
  elseif window.descending then
    window.descending = false
  else
    window.sort = nil
  end
  window.offset = 0
end)

function M.inspect(_, at)
  local item = at.section and at.item --[[@as cnfls.Row|cnfls.Node|cnfls.Cell]]
  if not item then
    return notify.info("The cursor is not on a row or node.")
  end
  local lines = { item.label or item.text, item.detail }
  for index, cell in ipairs(item.cells or {}) do
    lines[index] = ("%s: %s"):format(at.section.columns[index].title, cell)
  end
  vim.lsp.util.open_floating_preview(vim.tbl_map(text.printable, lines), "", { border = "rounded" })
end

M.hide = on_section(function(window)
  window.hidden = not window.hidden
end)

local zoom_in = on_section(function(window, at, layout)
  layout.zoomed, window.hidden = at.section.id, false
end)

function M.zoom(host, at)
  if not host.layout.zoomed then
    return zoom_in(host, at)
  end
  host.layout.zoomed = nil
  host:draw()
end

return M
