--- `:Cnfls` and its completion.
local actions = require("cnfls.actions")
local check = require("cnfls.check")
local client = require("cnfls.client")
local diff = require("cnfls.diff")
local notify = require("cnfls.notify")
local settings = require("cnfls.settings")
local solution = require("cnfls.solution")
local untitled = require("cnfls.untitled")
local verify = require("cnfls.verify")
local workbench = require("cnfls.workbench")

local M = {}

---@alias cnfls.Call vim.api.keyset.create_user_command.command_args

---@class cnfls.Subcommand
---@field run fun(words: string[], call: cnfls.Call) Raises a sentence for the user when it fails.
--- It is given the words before `lead`, and the whole command line.
---@field complete? fun(words: string[], lead: string, line: string): string[]

--- The file that a panel or explanation is about, or else the buffer itself.
---@param buf? integer The current buffer by default.
---@return integer
local function source_of(buf)
  buf = buf and buf ~= 0 and buf or vim.api.nvim_get_current_buf()
  local uri = vim.b[buf].cnfls_source
  return uri and vim.uri_to_bufnr(uri) or workbench.source_of(buf)
end

--- The formula that a command is about.
---@param given? integer
---@return integer
local function document(given)
  local buf = source_of(given)
  if not require("cnfls.filetypes").is_ours(buf) then
    error("This is not a DIMACS or formula file. `:set filetype=dimacs` makes it one.", 0)
  end
  client.attach(buf)
  client.ready()
  return buf
end

--- The engines that the server has for the current file.
---@return cnfls.Engine[]
local function engines()
  local buf = document()
  local params = { textDocument = { uri = vim.uri_from_bufnr(buf) } }
  local reply = client.ready():request_sync("cnfls/trace/engines", params, 2000, buf)
  return reply and reply.result or {}
end

---@param words string[]
---@return string[]
local function complete_engine(words)
  local candidates = {}
  for _, engine in ipairs(engines()) do
    if #words == 0 then
      table.insert(candidates, engine.name)
    end
    for _, option in ipairs(engine.name == words[1] and engine.options or {}) do
      for _, choice in ipairs(#option.choices > 0 and option.choices or { "" }) do
        table.insert(candidates, option.name .. "=" .. choice)
      end
    end
  end
  return candidates
end

---@param runs_at_once boolean
---@return cnfls.Subcommand
local function opens_workbench(runs_at_once)
  return {
    run = function(words)
      local options = {}
      for _, word in ipairs(vim.list_slice(words, 2)) do
        local name, value = word:match("^(.-)=(.*)$")
        options[name or error(("Write an option as NAME=VALUE, not %s."):format(word), 0)] = value
      end
      workbench.open(document(), words[1], options, runs_at_once)
    end,
    complete = complete_engine,
  }
end

---@param kind "random"|"pigeonhole"
---@return cnfls.Subcommand
local function generates(kind)
  return {
    run = function(words)
      require("cnfls.generate").new(kind, words)
    end,
  }
end

---@param _ string[]
---@param lead string
---@return string[]
local function complete_file(_, lead)
  return vim.fn.getcompletion(lead, "file")
end

--- Opens the Solution panel, or says why it cannot.
---@param buf? integer
function M.open_solution(buf)
  local succeeded, problem = pcall(function()
    solution.open(document(buf))
  end)
  return succeeded or notify.warn(problem)
end

---@type table<string, cnfls.Subcommand>
local SUBCOMMANDS = {
  actions = {
    run = function()
      actions.pick(document())
    end,
  },
  action = {
    run = function(words, call)
      local buf = document()
      local id = words[1] or error("Name an action: `:Cnfls action ID`.", 0)
      -- In a panel or explanation, the cursor is not one of the file.
      local is_in_file = buf == vim.api.nvim_get_current_buf()
      actions.run(buf, id, is_in_file and actions.range(buf, call) or nil)
    end,
    complete = function(words, _, line)
      return #words == 0 and actions.applicable(source_of(), line) or {}
    end,
  },
  explain = {
    run = function()
      actions.explain(document())
    end,
  },
  solution = {
    run = function()
      solution.open(document())
    end,
  },
  diff = {
    run = function(words)
      diff.run(document(), table.concat(words, " "))
    end,
    complete = function(words, lead)
      return vim.list_extend(vim.list_slice(diff.versions), complete_file(words, lead))
    end,
  },
  verify = {
    run = function(words, call)
      verify.run(source_of(), table.concat(words, " "), call)
    end,
    complete = complete_file,
  },
  workbench = opens_workbench(false),
  trace = opens_workbench(true),
  new = {
    run = function()
      require("cnfls.generate").starter()
    end,
  },
  random = generates("random"),
  pigeonhole = generates("pigeonhole"),
  check = {
    run = function(words)
      if #words == 0 and untitled.is_untitled(0) then
        error("Name a file: `:Cnfls check FILE`.", 0)
      end
      local path = #words > 0 and table.concat(words, " ") or vim.api.nvim_buf_get_name(0)
      check.run(vim.fs.abspath(path))
    end,
    complete = complete_file,
  },
  cancel = {
    run = function()
      check.cancel()
      workbench.pause()
      client.cancel()
    end,
  },
  restart = { run = client.restart },
  set = {
    run = function(words, call)
      local name, text = call.args:match("^%S+%s+(%S+)%s*(.*)$")
      if #words < 2 then
        return notify.info(vim.inspect(name and settings.get(name) or settings.all()))
      end
      local is_json, value = pcall(vim.json.decode, text)
      if not is_json then
        local is_program = name == "solve.command" or name == "solve.qbfCommand"
        value = is_program and vim.list_slice(words, 2) or text
      end
      settings.set(name, value)
    end,
    complete = function(words)
      return #words == 0 and settings.names or {}
    end,
  },
  ["build-parsers"] = {
    run = function()
      notify.info(("Built the parsers in %s."):format(require("cnfls.parsers").build()))
    end,
  },
}

---@param call cnfls.Call
function M.run(call)
  local name = call.fargs[1] or "actions"
  local subcommand, words = SUBCOMMANDS[name], vim.list_slice(call.fargs, 2)
  if not subcommand then
    subcommand, words = SUBCOMMANDS.action, call.fargs
  end
  local succeeded, problem = pcall(subcommand.run, words, call)
  if not succeeded then
    notify.warn(problem)
  end
end

---@param lead string The word being typed.
---@param line string The command line up to the cursor.
---@return string[]
function M.complete(lead, line)
  local before = line:sub(1, #line - #lead):match("Cn%a*%s+(.*)") or ""
  local words = vim.split(before, "%s+", { trimempty = true })
  local candidates =
    vim.list_extend(vim.tbl_keys(SUBCOMMANDS), actions.applicable(source_of(), line))
  table.sort(candidates)
  if #words > 0 then
    local complete = vim.tbl_get(SUBCOMMANDS, words[1], "complete")
    local succeeded, found = pcall(complete, vim.list_slice(words, 2), lead, line)
    candidates = succeeded and found or {}
  end
  return vim.tbl_filter(function(candidate)
    return vim.startswith(candidate, lead)
  end, candidates)
end

return M
