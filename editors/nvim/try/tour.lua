-- What editors/try prints when there is no terminal. It never writes the file.
local TIMEOUT_MS = 120000
local TRACE_MS = 5000
local QUIET_MS, MOST_WAITS = 700, 8
local MOST_LINES = 24

---@param title string
---@param lines string[]
local function show(title, lines)
  local shown = vim.list_slice(lines, 1, MOST_LINES)
  shown[#shown + 1] = #lines > #shown and ("… %d more lines"):format(#lines - #shown) or nil
  io.stdout:write(("== %s\n%s\n\n"):format(title, table.concat(shown, "\n")))
end

---@param what string
---@param condition fun(): any
local function await(what, condition)
  if not vim.wait(TIMEOUT_MS, condition, 20) then
    error(("There was no %s in time."):format(what), 0)
  end
end

---@param buf integer
---@return string[]
local function lines_of(buf)
  return vim.api.nvim_buf_get_lines(buf, 0, -1, false)
end

---@param method string
---@param params table
---@return any
local function request(method, params)
  local reply = assert(require("cnfls.client").ready():request_sync(method, params, TIMEOUT_MS, 0))
  return reply.err and error(reply.err.message, 0) or reply.result
end

---@param buf integer
---@return boolean has_verdict
local function show_verdict(buf)
  local status = require("cnfls.status")
  await("verdict", function()
    return status.get(buf) and status.get(buf).verdict ~= "solving"
  end)
  -- Goals and the minimal core follow the first verdict.
  local is_busy = true
  vim.api.nvim_create_autocmd({ "DiagnosticChanged", "LspProgress" }, {
    callback = function()
      is_busy = true
    end,
  })
  for _ = 1, MOST_WAITS do
    if is_busy then
      is_busy = false
      vim.wait(QUIET_MS)
    end
  end
  local lines = { status.get(buf).text }
  for _, diagnostic in ipairs(vim.diagnostic.get(buf, { severity = { min = "INFO" } })) do
    if diagnostic.code ~= "unsat-core" then
      table.insert(lines, ("line %d: %s"):format(diagnostic.lnum + 1, diagnostic.message))
    end
  end
  show("Verdict", lines)
  return status.get(buf).verdict ~= "none"
end

--- Goes to the first literal of a DIMACS file, or the first binary operator of a formula.
local function go_to_subject()
  local is_dimacs = vim.bo.filetype == "dimacs"
  vim.fn.search(
    is_dimacs and [=[^\s*\zs-\=[1-9]]=] or [[^[^%#]\{-}\zs\(<\=[-=]>\|[&|∧∨→↔]\)]],
    "cW"
  )
end

---@param encoding string
local function show_hover(encoding)
  local hover = request("textDocument/hover", vim.lsp.util.make_position_params(0, encoding))
  local title = ("Hover on line %d: %s"):format(vim.fn.line("."), vim.fn.getline("."))
  show(title, hover and vim.split(hover.contents.value, "\n") or { "Nothing to say here." })
end

---@param buf integer
---@param encoding string
local function show_action(buf, encoding)
  local params = vim.lsp.util.make_range_params(0, encoding)
  params.context = { diagnostics = {}, only = { "refactor.rewrite" } }
  local action = (request("textDocument/codeAction", params) or {})[1]
  if not action then
    return show("Action", { "No rewriting action applies here." })
  end
  local before = table.concat(lines_of(buf), "\n") .. "\n"
  vim.lsp.util.apply_workspace_edit(request("codeAction/resolve", action).edit, encoding)
  local diff = vim.text.diff or vim.diff
  local difference = diff(before, table.concat(lines_of(buf), "\n") .. "\n")
  show("Action: " .. action.title, vim.split(difference, "\n", { trimempty = true }))
  vim.cmd("silent undo")
end

local function show_trace()
  ---@return boolean
  local function is_finished()
    return vim.wo.winbar:find("finished") ~= nil
  end
  local has_goal = vim.bo.filetype == "formula" and vim.fn.search([[^\s*goal\>]], "nw") > 0
  vim.cmd("Cnfls trace dpll" .. (has_goal and " goal=ignored" or ""))
  await("workbench", function()
    return vim.bo.filetype == "cnfls-workbench"
  end)
  if not vim.wait(TRACE_MS, is_finished, 20) then
    vim.cmd("normal x")
    await("end of the trace", is_finished)
  end
  local steps = lines_of(vim.fn.bufnr("cnfls://steps"))
  show("Trace of dpll", steps)
  if #steps > MOST_LINES then
    show("End of the trace", vim.list_slice(steps, #steps - 2))
  end
end

local function tour()
  vim.o.report = vim.v.maxcol
  vim.cmd("silent edit " .. vim.fn.fnameescape(arg[1]))
  local buf = vim.api.nvim_get_current_buf()
  if not require("cnfls.filetypes").is_ours(buf) then
    error(arg[1] .. " is not a DIMACS or formula file.", 0)
  end
  local encoding = require("cnfls.client").ready().offset_encoding
  local has_verdict = show_verdict(buf)
  go_to_subject()
  show_hover(encoding)
  show_action(buf, encoding)
  if has_verdict then
    show_trace()
  end
  -- Leave no message in flight when Neovim exits.
  local client = require("cnfls.client").ready()
  client:stop()
  await("end of the server", client.rpc.is_closing)
end

local succeeded, problem = pcall(tour)
if not succeeded then
  io.stderr:write(("editors/try: %s\n"):format(problem))
  vim.cmd("cquit")
end
