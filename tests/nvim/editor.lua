-- A real Neovim with the plugin on its runtime path and `cnfls` on PATH, driven by typing.
local TIMEOUT_MS = tonumber(vim.env.CNFLS_TEST_TIMEOUT or 90) * 1000

local Editor = {}
Editor.__index = Editor

Editor.root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h")
Editor.server = vim.fn.fnamemodify(assert(vim.env.CNFLS_SERVER), ":p")

function Editor.new()
  local home = vim.fn.tempname()
  vim.fn.mkdir(home .. "/bin", "p")
  vim.fn.mkdir(home .. "/work")
  home = vim.uv.fs_realpath(home)
  assert(vim.uv.fs_symlink(Editor.server, home .. "/bin/cnfls"))
  local env = { PATH = home .. "/bin:" .. vim.env.PATH, TMPDIR = home }
  for _, kind in ipairs({ "CONFIG", "DATA", "STATE", "CACHE" }) do
    env[("XDG_%s_HOME"):format(kind)] = home .. "/" .. kind:lower()
  end
  return setmetatable({ home = home, folder = home .. "/work", env = env }, Editor)
end

-- Messages and menus are kept where tests can read and answer them. A deprecated call is an error.
local function record_prompts()
  vim.g.told = ""
  vim.o.columns, vim.o.lines, vim.o.swapfile = 160, 60, false
  vim.notify = function(message)
    vim.g.told = vim.g.told .. message .. "\n"
  end
  vim.deprecate = function(name)
    vim.v.errmsg = debug.traceback(name .. " is deprecated")
  end
  vim.ui.select = function(items, options, on_choice)
    vim.g.menu = vim.tbl_map(options.format_item or tostring, items)
    rawset(vim, "choose", function(index)
      vim.g.menu = nil
      on_choice(items[index], index)
    end)
  end
end

-- Neovim starts at the first use, or here with other arguments than those that load the plugin.
function Editor:start(arguments)
  local command = { vim.v.progpath, "--embed", "--headless", "-i", "NONE" }
  arguments = arguments
    or { "--cmd", "set rtp^=" .. vim.fn.fnameescape(self.root) .. "/editors/nvim" }
  local options = { rpc = true, cwd = self.folder, env = self.env }
  self.channel = vim.fn.jobstart(vim.list_extend(command, arguments), options)
  self:call(record_prompts)
end

function Editor:request(method, ...)
  if not self.channel then
    self:start()
  end
  local result = vim.rpcrequest(self.channel, method, ...)
  if result ~= vim.NIL then
    return result
  end
end

-- Runs a function there; it cannot use this process's variables.
function Editor:call(callback, ...)
  local code = "local f = ...; return assert(loadstring(f))(select(2, ...))"
  return self:request("nvim_exec_lua", code, { string.dump(callback), ... })
end

function Editor:eval(expression)
  return self:request("nvim_eval", expression)
end

function Editor:command(command)
  self:request("nvim_command", command)
end

-- Neovim reads typed keys before it answers the next request.
function Editor:type(keys)
  self:request("nvim_input", keys)
  self:eval("0")
end

--- DIMACS text that no solver here can decide.
---@return string
function Editor:endless()
  local words = vim.split("generate random -k 3 -n 900 -m 4500 --seed 1", " ")
  return vim.system({ self.server, unpack(words) }):wait().stdout
end

function Editor:write(name, text)
  local path = vim.fs.abspath(name:find("^/") and name or self.folder .. "/" .. name)
  vim.fn.mkdir(vim.fs.dirname(path), "p")
  local file = assert(io.open(path, "wb"))
  file:write(text)
  file:close()
  return path
end

function Editor:read(name)
  return vim.fn.readblob(self.folder .. "/" .. name)
end

function Editor:open(name, text)
  self:command("edit " .. vim.fn.fnameescape(self:write(name, text)))
end

function Editor:example(name)
  return vim.fn.readblob(self.root .. "/examples/" .. name)
end

-- Opens a file and waits for its verdict.
function Editor:solve(name, text)
  self:open(name, text)
  return self:verdict()
end

function Editor.await(_, what, condition)
  local value, deadline = condition(), vim.uv.hrtime() + TIMEOUT_MS * 1e6
  while not value do
    assert(vim.uv.hrtime() < deadline, "timed out waiting for " .. what)
    vim.wait(15)
    value = condition()
  end
  return value
end

-- Waits until a method, such as `text` or `told`, gives a string that matches a Lua pattern.
function Editor:sees(method, pattern)
  return self:await(("%q in %s"):format(pattern, method), function()
    return self[method](self):match(pattern)
  end)
end

function Editor:verdict()
  return self:await("a verdict", function()
    local verdict = self:call(function()
      return (require("cnfls.status").get(vim.api.nvim_get_current_buf()) or {}).verdict
    end)
    return verdict ~= "solving" and verdict
  end)
end

function Editor:text(name)
  return self:call(function(buffer)
    return table.concat(vim.fn.getbufline(buffer, 1, "$"), "\n") .. "\n"
  end, name or "%")
end

function Editor:panel()
  return self:text("cnfls://workbench")
end

function Editor:solution()
  return self:text("cnfls://solution")
end

-- The Solution panel's top line, as it is shown.
function Editor:hint()
  local win = "bufwinid('cnfls://solution')"
  local call =
    "nvim_eval_statusline(getwinvar(%s, '&winbar'), #{winid: %s, use_winbar: v:true}).str"
  return self:eval(call:format(win, win))
end

-- What a user sees: a line for each row of the screen.
function Editor:screen()
  return self:call(function()
    vim.cmd.redraw()
    local rows = {}
    for row = 1, vim.o.lines do
      local cells = {}
      for column = 1, vim.o.columns do
        cells[column] = vim.fn.screenstring(row, column)
      end
      rows[row] = table.concat(cells)
    end
    return table.concat(rows, "\n")
  end)
end

-- Clicks where the screen first matches a Lua pattern, or at the `()` in it.
function Editor:click(pattern)
  local before = self:await(pattern .. " on the screen", function()
    local solution = self:solution()
    local screen = self:screen()
    local first, _, marked = screen:find(pattern)
    -- While the server is at work on the panel, its buttons may still move.
    local is_still = not (solution:find("…\n") or solution:find("^…"))
      and solution == self:solution()
    return first and is_still and vim.split(screen:sub(1, (marked or first) - 1), "\n")
  end)
  local row, column = #before - 1, vim.api.nvim_strwidth(before[#before])
  for _, action in ipairs({ "press", "release" }) do
    self:request("nvim_input_mouse", "left", action, "", 0, row, column)
    self:eval("0")
  end
end

function Editor:steps()
  return self:text("cnfls://steps")
end

function Editor:state()
  return self:eval("getwinvar(bufwinid('cnfls://workbench'), '&winbar')")
end

function Editor:told()
  return self:eval("g:told")
end

function Editor:statusline()
  return self:eval("v:lua.require'cnfls'.statusline()")
end

-- The extmarks of one of the plugin's namespaces, in the current file or that of the workbench.
function Editor:marks(namespace)
  return self:call(function(name)
    local id = vim.api.nvim_create_namespace(name)
    local buf = require("cnfls.workbench").source_of(vim.api.nvim_get_current_buf())
    return vim.api.nvim_buf_get_extmarks(buf, id, 0, -1, { details = true })
  end, namespace)
end

function Editor:inline()
  local text = ""
  for _, mark in ipairs(self:marks("cnfls.header")) do
    for _, chunk in ipairs(mark[4].virt_text) do
      text = text .. chunk[1]
    end
  end
  return text
end

function Editor:diagnostics()
  return self:call(function()
    local function message(diagnostic)
      return diagnostic.message
    end
    return table.concat(vim.tbl_map(message, vim.diagnostic.get(0)), "\n")
  end)
end

function Editor:float()
  return self:call(function()
    local win = vim.iter(vim.api.nvim_list_wins()):find(function(win)
      return vim.fn.win_gettype(win) == "popup"
    end)
    return win and table.concat(vim.fn.getbufline(vim.fn.winbufnr(win), 1, "$"), "\n") or ""
  end)
end

-- Picks the first entry of the coming menu that matches a Lua pattern, and gives its title.
function Editor:pick(pattern)
  local menu = self:await("a menu", function()
    return self:eval("get(g:, 'menu', v:null)")
  end)
  for index, title in ipairs(menu) do
    if title:find(pattern) then
      self:request("nvim_exec_lua", "vim.choose(...)", { index })
      return title
    end
  end
  error(("no %q in the menu:\n%s"):format(pattern, table.concat(menu, "\n")), 2)
end

-- Puts the cursor on the first match of a Vim pattern in the current buffer.
function Editor:go_to(pattern)
  self:type("gg0")
  assert(self:request("nvim_call_function", "search", { pattern, "cW" }) > 0, "no " .. pattern)
end

function Editor:assert_no_errors()
  local problem = self.channel and self:eval("v:errmsg") or ""
  assert(problem == "", problem)
end

function Editor:describe()
  local succeeded, state = pcall(function()
    local messages = self:eval("execute('messages')")
    return table.concat({ self:told(), messages, self:state(), self:screen() }, "\n")
  end)
  return succeeded and state or ""
end

function Editor:quit()
  if self.channel then
    pcall(vim.rpcnotify, self.channel, "nvim_command", "qall!")
    if vim.fn.jobwait({ self.channel }, 10000)[1] == -1 then
      vim.fn.jobstop(self.channel)
    end
  end
  vim.fn.delete(self.home, "rf")
end

return Editor
