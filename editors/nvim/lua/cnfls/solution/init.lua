--- The Solution panel: a file's answer in its own names. There is one at a time. It only draws;
--- every state and sentence comes from the server.
local M = {}

---@type cnfls.Solution?
local solution

---@param uri string
---@return boolean
local function is_open_for(uri)
  return solution ~= nil
    and not solution.is_closed
    and vim.uri_to_fname(solution.uri) == vim.uri_to_fname(uri)
end

---@param buf integer
function M.open(buf)
  local uri = vim.uri_from_bufnr(buf)
  if not (is_open_for(uri) and vim.fn.win_id2win(solution.panel.win) > 0) then
    if solution then
      require("cnfls.panel.windows").close(solution.panel.canvas.buf)
    end
    solution = require("cnfls.solution.solution").new(uri)
    require("cnfls.solution.input").connect(solution)
    solution:fetch_view()
    solution:draw()
  end
  vim.api.nvim_set_current_win(solution.panel.win)
end

--- The server has a new view of a document.
---@param uri string
function M.follow(uri)
  if is_open_for(uri) then
    solution:fetch_view()
  end
end

return M
