local expect = require("expect")

local UNIT = "p cnf 1 1\n1 0\n"
local SETUP = 'require("cnfls").setup({ solve = { timeout = 77 } })'
local LAZY = "vim.opt.runtimepath:prepend(vim.env.CNFLS_LAZY_NVIM) require('lazy').setup({ %s })"

local function write_program(editor, name, script)
  local path = editor:write(name, "#!/bin/sh\n" .. script .. "\n")
  vim.fn.setfperm(path, "rwxr-xr-x")
  return path
end

local function run(command, options)
  local done = vim.system(command, options):wait()
  assert(done.code == 0, vim.inspect(done))
  return done.stdout
end

local function health(editor)
  editor:command("checkhealth cnfls")
  return editor:text()
end

-- A block of the docs, with its git URL turned to a repository of the plugin as it is now.
local function snippet(editor, pattern)
  local origin = editor.home .. "/origin"
  if not vim.uv.fs_stat(origin) then
    local script =
      [[mkdir "$0" && tar -c lua plugin editors/nvim grammars | tar -x -C "$0" && cd "$0" &&
      git init && git add . && git -c user.name=test -c user.email=test commit -m Plugin]]
    run({ "sh", "-c", script, origin }, { cwd = editor.root })
  end
  local page = vim.fn.readblob(editor.root .. "/docs/neovim.md")
  return (page:match(pattern):gsub("/path/to/cnfls", origin))
end

local function start_installed(editor, init)
  editor:write(editor.env.XDG_CONFIG_HOME .. "/nvim/init.lua", init)
  editor:write("a.cnf", UNIT)
  editor:start({ "a.cnf" })
  editor:await("the installation", function()
    return editor:eval("v:vim_did_enter") == 1
  end)
  editor:sees("inline", "✓")
  editor:command("help :Cnfls")
  expect.holds(editor:eval("expand('%:p')"), editor.env.XDG_DATA_HOME)
end

return function(test)
  test("a missing server says what to do, and naming one fixes it at once", function(editor)
    editor.env.PATH = editor.folder
    editor:open("a.cnf", UNIT)
    editor:sees("told", "not on PATH.*cargo install")
    expect.holds(health(editor), "ERROR The server `cnfls` is not on PATH")
    editor:command("tabclose")
    editor:command("Cnfls set server.path " .. editor.server)
    expect.equal(editor:verdict(), "sat")
    expect.holds(health(editor), "OK cnfls ")
  end)

  test("a server of another version says what to do", function(editor)
    editor:command("lua require('cnfls.server').plugin_version = '9.9.0'")
    editor:open("a.cnf", UNIT)
    editor:sees("told", "plugin is version 9.9.0, but the server is %d.*cargo install")
  end)

  test("the plugin's version and settings are the server's", function(editor)
    local version = editor:eval([[luaeval('require("cnfls.server").plugin_version')]])
    expect.equal(run({ editor.server, "--version" }), ("cnfls %s\n"):format(version))
    local names = {}
    for name in vim.fn.readblob(editor.root .. "/src/ide/settings.rs"):gmatch('\n    "(%S+)" ') do
      table.insert(names, name)
    end
    table.sort(names)
    expect.equal(editor:eval([[luaeval('require("cnfls.settings").names')]]), names)
  end)

  test("a server that dies is reported, and restarts", function(editor)
    editor:solve("a.cnf", UNIT)
    local pids = editor:request("nvim_get_proc_children", editor:eval("getpid()"))
    expect.equal(#pids, 1)
    vim.uv.kill(pids[1], "sigkill")
    editor:sees("told", "ended unexpectedly")
    expect.equal({ editor:statusline(), editor:inline() }, { "", "" })
    editor:type("Goc typed with no server<Esc>")
    editor:command("Cnfls restart")
    editor:sees("inline", "Trace")
    editor:type("onot a clause<Esc>")
    editor:await("the server to see the edit", function()
      return editor:eval("luaeval('vim.diagnostic.count(0)[vim.diagnostic.severity.ERROR]')")
    end)
  end)

  test("settings take effect without a restart", function(editor)
    editor:solve("a.cnf", UNIT)
    editor:sees("inline", "Trace")
    editor:command("lua vim.g.cnfls = { codeLens = { enable = false } }")
    editor:await("the lenses to go", function()
      return not editor:inline():find("Trace")
    end)
    editor:command("Cnfls set solve.timeout soon")
    editor:sees("told", "solve.timeout must be a number")
    expect.equal(editor:eval("luaeval('vim.lsp.get_clients()[1].id')"), 1)
  end)

  test("an untrusted folder names neither the server nor the solver", function(editor)
    local program = write_program(editor, "cnfls", ("touch '%s/ran'"):format(editor.folder))
    local settings = { server = { path = program }, solve = { command = { program } } }
    editor:write(".nvim.lua", "vim.g.cnfls = " .. vim.inspect(settings))
    editor:write(".vscode/settings.json", vim.json.encode({ cnfls = settings }))
    editor:write(".editorconfig", "[*]\ncnfls.server.path = " .. program)
    expect.equal(editor:solve("a.cnf", UNIT), "sat")
    editor:command("Cnfls set server.path ./cnfls")
    editor:sees("told", "must be an absolute path")
    assert(not vim.uv.fs_stat(editor.folder .. "/ran"))
  end)

  test("installs from a git URL as a package, with the docs' snippet", function(editor)
    run({ "sh", "-c", snippet(editor, "```sh\n(git clone.-)```") }, { env = editor.env })
    start_installed(editor, snippet(editor, "```lua\n(%-%- init.-)```"))
  end)

  test("installs from a git URL with lazy.nvim and the docs' snippet", function(editor)
    start_installed(editor, LAZY:format(snippet(editor, "`({ url.-})`")))
  end)

  test("lazy.nvim's opts become the settings", function(editor)
    local spec = snippet(editor, "`({ url.-) }`") .. ", opts = { solve = { timeout = 77 } } }"
    start_installed(editor, LAZY:format(spec))
    expect.equal(editor:eval("g:cnfls"), { solve = { timeout = 77 } })
  end)

  test("init.lua can call setup as soon as it has added the package", function(editor)
    run({ "sh", "-c", snippet(editor, "```sh\n(git clone.-)```") }, { env = editor.env })
    start_installed(editor, 'vim.cmd("packadd! cnfls")\n' .. SETUP)
    expect.equal(editor:eval("g:cnfls"), { solve = { timeout = 77 } })
  end)

  test("installs from a git URL with vim.pack and the docs' snippet", function(editor)
    local add = snippet(editor, "`(vim%.pack%.add.-)%)`") .. ", { confirm = false })\n"
    start_installed(editor, add .. SETUP)
    expect.equal(editor:eval("g:cnfls"), { solve = { timeout = 77 } })
  end, "nvim-0.12")

  test("installs as a package by the name of its subfolder", function(editor)
    run({ "sh", "-c", snippet(editor, "```sh\n(git clone.-)```") }, { env = editor.env })
    start_installed(editor, 'vim.cmd.packadd("cnfls/editors/nvim")')
  end)

  test("a large file asks for no semantic tokens, not even of a range", function(editor)
    local function is_sent()
      return editor:call(function()
        local params = vim.lsp.util.make_range_params(0, "utf-8")
        local client = require("cnfls.client").ready()
        return (client:request("textDocument/semanticTokens/range", params, function() end, 0))
      end)
    end
    editor:solve("a.cnf", UNIT)
    expect.equal(is_sent(), true)
    editor:solve("b.cnf", ("1 0\n"):rep(10001))
    expect.equal(is_sent(), false)
  end)

  test("loads after a file is open, as a plugin manager may do", function(editor)
    editor:start({})
    editor:open("a.cnf", UNIT)
    editor:command(("set rtp+=%s/editors/nvim | runtime plugin/cnfls.lua"):format(editor.root))
    editor:sees("inline", "✓")
  end)

  test("editors/try prints a tour when there is no terminal", function(editor)
    editor.env.PATH = vim.fs.dirname(vim.v.progpath) .. ":" .. editor.env.PATH
    local output = run({ editor.root .. "/editors/try" }, { env = editor.env })
    assert(
      output:match("^== Verdict\n[Uu]nsatisfiable.*== Hover.*== Action: Resolve.*== Trace"),
      output
    )

    local path = editor:write("a b.formula", "a -> b & c\n")
    local options = { cwd = editor.folder, env = editor.env }
    output = run({ editor.root .. "/editors/try", "a b.formula" }, options)
    assert(output:match("^== Verdict\n[Ss]atisfiable.*polarity.*== Action: .*== Trace"), output)
    expect.equal(vim.fn.readblob(path), "a -> b & c\n")

    local refused = vim.system({ editor.root .. "/editors/try", "absent.cnf" }):wait()
    expect.equal(
      { refused.code, refused.stderr },
      { 2, "editors/try: there is no file absent.cnf.\n" }
    )
  end)
end
