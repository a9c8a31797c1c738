--- What each key and button of the Solution panel does.
local actions = require("cnfls.actions")
local bindings = require("cnfls.panel.bindings")
local keys = require("cnfls.solution.keys")
local navigation = require("cnfls.panel.navigation")
local notify = require("cnfls.notify")
local reveal = require("cnfls.panel.reveal")
local windows = require("cnfls.panel.windows")

--- By the names in `keys.all`. Each gets the span under the cursor.
---@type table<string, fun(solution: cnfls.Solution, at: cnfls.Span)>
local M = vim.tbl_extend("error", {}, navigation)

function M.press(solution, at)
  local item = at.item or {}
  if at.action then
    solution:choose(at.action)
  elseif at.filter then
    solution:list(at.filter, solution.search)
  elseif at.control then
    M[at.control](solution, at)
  elseif item.line and not solution:is_current(solution.answer) then
    notify.info("The file has changed since this was its answer.")
  elseif item.line then
    reveal.go_to(assert(solution:buffer()), item.line)
  elseif item.actions and item.actions[1] then
    solution:choose(item.actions[1])
  end
end

--- Moves the cursor to the filters, so that the variables below them are in view.
---@param solution cnfls.Solution
local function go_to_variables(solution)
  if not (solution.answer and solution.answer.filters[1]) then
    error("There is no model, so there are no variables to list.", 0)
  end
  local layout, canvas = solution.layout, solution.panel.canvas
  layout.zoomed = layout.zoomed and "variables"
  layout.windows.variables.hidden = false
  solution:draw()
  local lines = canvas:find(function(span)
    return span.section and span.section.id == "variables"
  end)
  vim.api.nvim_win_set_cursor(solution.panel.win, lines[#lines])
  vim.api.nvim_win_call(solution.panel.win, vim.fn.winline)
  vim.api.nvim_win_set_cursor(solution.panel.win, lines[2])
end

function M.search(solution)
  go_to_variables(solution)
  local before = solution.search
  local group = vim.api.nvim_create_augroup("cnfls.solution.search", {})
  vim.api.nvim_create_autocmd("CmdlineChanged", {
    group = group,
    pattern = "@",
    callback = function()
      solution:list(solution.filter, vim.fn.getcmdline())
    end,
  })
  vim.ui.input({ prompt = "Search variables: " }, function(typed)
    vim.api.nvim_clear_autocmds({ group = group })
    solution:list(solution.filter, typed or before)
  end)
end

for control, direction in pairs({ next_filter = 1, previous_filter = -1 }) do
  M[control] = function(solution)
    go_to_variables(solution)
    local filters, here = solution.answer.filters, 1
    for index, filter in ipairs(filters) do
      here = filter.id == solution.filter and index or here
    end
    local filter = filters[(here - 1 + direction * vim.v.count1) % #filters + 1]
    solution:list(filter.id, solution.search)
  end
end

for control, direction in pairs({ left = -1, right = 1 }) do
  M[control] = function(solution, at)
    local row, byte = unpack(vim.api.nvim_win_get_cursor(0))
    local cells = at.section
      and at.section.grids
      and solution.panel.canvas:find(function(span)
        return span.section == at.section and span.row == at.row and span.item
      end)
    if not (cells and cells[1]) then
      return vim.cmd(("silent! normal! %d%s"):format(vim.v.count1, direction == 1 and "l" or "h"))
    end
    local here = 0
    for index, cell in ipairs(cells) do
      here = cell[2] <= byte and index or here
    end
    local cell = cells[math.max(math.min(here + direction * vim.v.count1, #cells), 1)]
    local up_to_text = solution.panel.canvas:span_at(cell)[1]:gsub(" +$", "")
    vim.api.nvim_win_set_cursor(0, { row, cell[2] + math.max(#up_to_text - 1, 0) })
  end
end

function M.menu(solution)
  actions.pick(solution:buffer() or error("The file is closed, or the server has ended.", 0))
end

function M.help()
  bindings.show("Solution keys", keys.all, keys.choices)
end

function M.close(solution)
  windows.close(solution.panel.canvas.buf)
end

return M
