--- Connects an open Solution panel to keys, the mouse and the editor's events.
local bindings = require("cnfls.panel.bindings")
local controls = require("cnfls.solution.controls")
local keys = require("cnfls.solution.keys")
local reveal = require("cnfls.panel.reveal")

local M = {}

local WHEEL_ROWS = 3

---@param solution cnfls.Solution
---@return cnfls.Input
local function input_of(solution)
  return {
    keys = keys,
    control = function(name)
      controls[name](solution, solution:selection())
    end,
    choices = function()
      local of_row = vim.tbl_get(solution:selection(), "item", "actions") or {}
      local of_sections = {}
      for _, section in ipairs(solution.answer and solution.answer.sections or {}) do
        for _, owner in ipairs(section.id ~= "verdict" and (section.grids or { section }) or {}) do
          vim.list_extend(of_sections, owner.actions or {})
        end
      end
      return { of_row, of_sections, solution.latest and solution.latest.sections[1].actions }
    end,
    choose = function(action)
      solution:choose(action)
    end,
    click = function()
      local at = solution:selection()
      -- A click on a link has shown its line already, and the row's keys should work next.
      if at.action or not (at.item and at.item.line) then
        controls.press(solution, at)
      end
    end,
  }
end

--- The buffer holds only the rows in view, so over a longer table the wheel asks for others.
---@param solution cnfls.Solution
---@param key string
---@param rows integer
local function map_wheel(solution, key, rows)
  vim.keymap.set("n", key, function()
    local at, layout = vim.fn.getmousepos(), solution.layout
    local span = at.winid == solution.panel.win and solution.panel.canvas:span_at({ at.line, 0 })
    local section = span and span.item and span.section
    if not (section and section.rows) then
      return key
    end
    local window = layout.windows[section.id]
    local last = math.max(section.total - window.limit, 0)
    local offset = math.max(math.min(math.min(window.offset, last) + rows, last), 0)
    if offset == window.offset then
      return key
    end
    window.offset = offset
    vim.schedule(function()
      solution:fetch_view()
    end)
  end, { buffer = solution.panel.canvas.buf, expr = true, desc = "scroll the table" })
end

---@param solution cnfls.Solution
function M.connect(solution)
  local on = bindings.listener("cnfls.solution", solution)
  local panel = solution.panel.canvas.buf
  bindings.map(panel, input_of(solution))
  map_wheel(solution, "<ScrollWheelDown>", WHEEL_ROWS)
  map_wheel(solution, "<ScrollWheelUp>", -WHEEL_ROWS)
  on("BufWipeout", panel, function()
    solution:close()
  end)
  on("CursorMoved", panel, function()
    solution:draw_hint()
    if solution:is_current(solution.answer) then
      reveal.show(assert(solution:buffer()), vim.tbl_get(solution:selection(), "item", "line"))
    end
  end)
  on("WinLeave", panel, function()
    return solution:buffer() and reveal.show(assert(solution:buffer()), nil)
  end)
  on("WinResized", nil, function()
    solution:draw()
  end)
  -- No buffer may change while Neovim reads a file again.
  local refresh = vim.schedule_wrap(function()
    solution:fetch_view()
    solution:draw()
  end)
  on({ "LspAttach", "LspDetach" }, nil, function(event)
    local server = vim.lsp.get_client_by_id(event.data.client_id)
    if vim.uri_from_bufnr(event.buf) == solution.uri and (not server or server.name == "cnfls") then
      solution:disconnect()
      refresh()
    end
  end)
  on("LspNotify", nil, function(event)
    if vim.tbl_get(event.data, "params", "textDocument", "uri") == solution.uri then
      refresh()
    end
  end)
  on("User", nil, function(event)
    if event.match == "CnflsStatus" and vim.uri_from_bufnr(event.data.buf) == solution.uri then
      refresh()
    end
  end)
end

return M
