local expect = require("expect")

local CLASH = "c 1 rain\nc 2 wet\np cnf 3 4\n1 0\n3 2 0\n-1 2 0\n-2 0\n"

local function completions(editor, line)
  return editor:request("nvim_call_function", "getcompletion", { line, "cmdline" })
end

return function(test)
  test("completes subcommands, engines, options and settings", function(editor)
    editor:solve("a.cnf", CLASH)
    expect.equal(completions(editor, "Cnfls pin"), {})
    editor:type("4G")
    expect.equal(completions(editor, "Cnfls pin"), { "pin-false", "pin-true" })
    expect.equal(completions(editor, "Cnfls workbench look"), { "lookahead" })
    expect.equal(completions(editor, "Cnfls trace dpll mode=i"), { "mode=interactive" })
    expect.equal(completions(editor, "Cnfls set solve.t"), { "solve.timeout" })
    expect.equal(completions(editor, "Cnfls nonsense "), {})
  end)

  test("every action's id is a subcommand", function(editor)
    editor:solve("a.cnf", CLASH)
    local offered = completions(editor, "Cnfls ")
    expect.equal(#offered, #vim.fn.uniq(vim.deepcopy(offered)))
    local help = vim.fn.readblob(editor.root .. "/editors/nvim/doc/cnfls.txt")
    for name in help:gmatch("\n`:Cnfls ([%l-]+)`") do
      expect.equal({ name, vim.list_contains(offered, name) }, { name, true })
    end
    editor:command("6,7Cnfls resolve-pair")
    editor:sees("text", "\n%-1 0\n")
    editor:command("Cnfls nonsense")
    editor:sees("told", "no action `nonsense`")
    editor:command("Cnfls show-solution")
    editor:sees("solution", "rain")
    editor:command("Cnfls open-workbench")
    editor:sees("panel", "%w")
  end)

  test("pins change the verdict and not the file", function(editor)
    editor:solve("a.cnf", "p cnf 2 2\n1 2 0\n-2 0\n")
    editor:type("2G:Cnfls pin-false<CR>")
    editor:sees("statusline", "^✗")
    editor:command("Cnfls clear-pins")
    editor:sees("statusline", "^✓")
    expect.equal(editor:eval("&modified"), 0)
  end)

  test("the picker extracts a core beside the file", function(editor)
    editor:solve("a.cnf", CLASH)
    editor:sees("inline", "minimal")
    editor:command("Cnfls")
    editor:pick("^Extract")
    editor:sees("text", "p cnf %d 3\n")
    expect.holds(editor:text(), "rain")
    expect.equal(editor:eval("winnr('$')"), 2)
  end)

  test("an action takes the selected lines, and a refusal says why", function(editor)
    editor:solve("a.cnf", CLASH)
    editor:command("6,7Cnfls action resolve-pair")
    editor:sees("text", "\n%-1 0\n")
    editor:command("Cnfls action nonsense")
    editor:sees("told", "no action `nonsense`")
  end)

  test("generates formulas under unused names", function(editor)
    editor:write("random.cnf", "mine\n")
    editor:command("Cnfls random 3 5 7 42")
    editor:sees("text", "42.*p cnf 5 7\n")
    expect.equal(editor:eval("expand('%:t')"), "random-2.cnf")
    editor:type(":Cnfls pigeonhole<CR><C-u>2<CR>")
    editor:sees("text", "p cnf 6 9\n")
    expect.equal(editor:verdict(), "unsat")
    expect.equal(vim.fn.readdir(editor.folder), { "random.cnf" })
    editor:command("Cnfls random 3 many")
    expect.holds(editor:told(), "takes whole numbers")
  end)

  test("long work shows in the status line, and is cancelled", function(editor)
    editor:command("Cnfls set solve.timeout 600")
    editor:command("Cnfls random 3 900 4500")
    editor:sees("statusline", "Solving.* %(")
    editor:command("Cnfls cancel")
    expect.equal(editor:verdict(), "unknown")
    editor:sees("inline", "Undecided.*Keep going")
  end)

  test("checks a compressed file from disk into the quickfix list", function(editor)
    local path = editor:write("a b.cnf", "p cnf 1 3\n1 0\n-1 0\n")
    expect.equal(vim.system({ "gzip", path }):wait().code, 0)
    editor:command("Cnfls check a\\ b.cnf.gz")
    editor:sees("told", "a b.cnf.gz: unsatisfiable")
    expect.holds(vim.inspect(editor:eval("getqflist()")), "[header-mismatch]")
    editor:command("Cnfls check absent.cnf")
    editor:sees("told", "Checking absent.cnf.*absent.cnf")
  end)

  test("a check from disk obeys solve.timeout", function(editor)
    local hard = editor:endless()
    editor:write("hard.cnf", hard)
    editor:command("Cnfls set solve.timeout 0.25")
    editor:command("Cnfls check hard.cnf")
    editor:sees("told", "hard.cnf: undecided")
    expect.holds(vim.inspect(editor:eval("getqflist()")), "0.25")
  end)

  test(":help names every subcommand, setting and key, and its tags are current", function(editor)
    local doc = editor.root .. "/editors/nvim/doc"
    local help = vim.fn.readblob(doc .. "/cnfls.txt")
    for _, name in ipairs(completions(editor, "Cnfls ")) do
      expect.holds(help, ":Cnfls " .. name)
    end
    for _, name in ipairs(completions(editor, "Cnfls set ")) do
      expect.holds(help, name)
    end
    for _, panel in ipairs({ "workbench", "solution" }) do
      local keys = editor:eval(("luaeval('require[[cnfls.%s.keys]].all')"):format(panel))
      for _, entry in ipairs(keys) do
        expect.holds(help, ("\n  %-9s%s"):format(entry.key, entry.help))
      end
    end
    editor:write("doc/cnfls.txt", help)
    editor:command("helptags doc | help cnfls")
    expect.equal(editor:read("doc/tags"), vim.fn.readblob(doc .. "/tags"))
    expect.equal(editor:eval("expand('%:t')"), "cnfls.txt")
  end)
end
