--- Checks someone else's answer, from a file or from a buffer, against an open formula.
local actions = require("cnfls.actions")
local client = require("cnfls.client")
local menu = require("cnfls.menu")
local notify = require("cnfls.notify")
local ranges = require("cnfls.ranges")

local M = {}

---@param path string
---@return string
local function read(path)
  local file, problem = io.open(vim.fs.normalize(path, { expand_env = false }), "rb")
  local answer
  if file then
    answer, problem = file:read("*a")
    file:close()
  end
  return answer or error(("Cannot read %s: %s."):format(path, vim.trim(problem:match("[^:]*$"))), 0)
end

---@param call cnfls.Call
---@return string
local function selection(call)
  local server, buf = client.ready(), vim.api.nvim_get_current_buf()
  local range = actions.range(buf, call)
  local first, last = range.start, range["end"]
  local from, to = ranges.byte(server, buf, first), ranges.byte(server, buf, last)
  return table.concat(vim.api.nvim_buf_get_text(buf, first.line, from, last.line, to, {}), "\n")
end

---@param buf integer
---@param answer string
local function send(buf, answer)
  -- A message must be UTF-8, and the way through UTF-16 replaces the bytes that are not.
  answer = vim.iconv(vim.iconv(answer, "utf-8", "utf-16le") or "", "utf-16le", "utf-8")
  client.request("cnfls/verify", { uri = vim.uri_from_bufnr(buf), text = answer }, buf)
end

--- Sends the answer for `buf` if that is a formula, and else for the open one that the user means.
---@param buf integer
---@param answer string
local function send_for_formula(buf, answer)
  local served = client.ready().attached_buffers
  if served[buf] then
    return send(buf, answer)
  end
  local formulas = vim.tbl_map(function(open)
    return { buf = open, title = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(open), ":~:.") }
  end, vim.fn.sort(vim.tbl_keys(served), "n"))
  if #formulas == 0 then
    error("Open the formula that this answer is for first.", 0)
  elseif #formulas == 1 then
    notify.info(("Checking the answer against %s."):format(formulas[1].title))
    return send(formulas[1].buf, answer)
  end
  menu.pick("Which formula is the answer for?", formulas, function(formula)
    send(formula.buf, answer)
  end)
end

---@param buf integer The buffer that the command is about.
---@param path string Empty if none was given.
---@param call cnfls.Call
function M.run(buf, path, call)
  if path ~= "" and call.range > 0 then
    error("Give `:Cnfls verify` a file or a range, not both.", 0)
  elseif path ~= "" then
    send_for_formula(buf, read(path))
  elseif call.range > 0 then
    send_for_formula(buf, selection(call))
  elseif not client.ready().attached_buffers[buf] then
    send_for_formula(buf, table.concat(vim.api.nvim_buf_get_lines(buf, 0, -1, true), "\n"))
  else
    vim.ui.input({ prompt = "File with the answer: ", completion = "file" }, function(typed)
      if typed and typed ~= "" then
        local succeeded, answer = pcall(read, typed)
        if not succeeded then
          return notify.warn(answer)
        end
        send(buf, answer)
      end
    end)
  end
end

return M
