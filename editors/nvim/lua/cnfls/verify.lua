--- Checks someone else's answer or proof, from a file or from a buffer, against an open formula.
local actions = require("cnfls.actions")
local client = require("cnfls.client")
local menu = require("cnfls.menu")
local notify = require("cnfls.notify")
local ranges = require("cnfls.ranges")

local M = {}

--- The server reads a file itself, as `cnfls verify` does.
---@alias cnfls.Answer {path: string} | {text: string}

---@param path string
---@return cnfls.Answer
local function in_file(path)
  return { path = vim.fs.abspath(vim.fs.normalize(path, { expand_env = false })) }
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
---@param answer cnfls.Answer
local function send(buf, answer)
  client.request(
    "cnfls/verify",
    vim.tbl_extend("error", answer, { uri = vim.uri_from_bufnr(buf) }),
    buf
  )
end

--- Sends the answer for `buf` if that is a formula, and else for the open one that the user means.
---@param buf integer
---@param answer cnfls.Answer
local function send_for_formula(buf, answer)
  if client.ready().attached_buffers[buf] then
    return send(buf, answer)
  end
  local formulas = client.open_files()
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
    send_for_formula(buf, in_file(path))
  elseif call.range > 0 then
    send_for_formula(buf, { text = selection(call) })
  elseif not client.ready().attached_buffers[buf] then
    send_for_formula(
      buf,
      { text = table.concat(vim.api.nvim_buf_get_lines(buf, 0, -1, true), "\n") }
    )
  else
    vim.ui.input({ prompt = "Answer or proof file: ", completion = "file" }, function(typed)
      if typed and typed ~= "" then
        send(buf, in_file(typed))
      end
    end)
  end
end

return M
