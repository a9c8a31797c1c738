local expect = require("expect")

local RULES = [[
let Nurses = {ann, bob, cy}
staff: for d in 1..7: atleast(1, work[n,d] for n in Nurses)
rest: for n in Nurses, d in 1..5: atmost(2, work[n,e] for e in d..d+2)
]]

local function run(editor, ...)
  local ran = vim.system({ ... }, { cwd = editor.folder }):wait()
  assert(ran.code == 0, ran.stderr)
  return ran.stdout
end

--- What the generator prints once its rule `rest` ends at this window. The right one is 5.
local function generate(editor, last_window)
  local script = vim.fn.readblob(editor.root .. "/tests/support/roster.py")
  editor:write("make.py", (script:gsub("LAST_WINDOW = 5", "LAST_WINDOW = " .. last_window)))
  return run(editor, "python3", "make.py")
end

local function await_file(editor, name)
  editor:await(name, function()
    return editor:eval("expand('%:t')") == name
  end)
end

return function(test)
  test("a changed generator is compared with git's version, up to the broken rule", function(editor)
    editor:solve("roster.cnf", generate(editor, 5))
    run(editor, "git", "init")
    run(editor, "git", "add", "roster.cnf")
    local identity = { "user.name=test", "-c", "user.email=test", "-c", "commit.gpgsign=false" }
    run(editor, "git", "-c", unpack(vim.list_extend(identity, { "commit", "-m", "roster" })))
    editor:command("Cnfls diff")
    editor:pick("^Git's last version")
    editor:sees("solution", "⇄ The same solutions as git's last version")

    editor:write("roster.cnf", generate(editor, 4))
    editor:sees("solution", "More solutions than git's last version.*no three days")
    local line = editor:sees("solution", "breaks.-✗ +(%d+)")
    editor:go_to("no three days")
    editor:type("<CR>")
    await_file(editor, "roster.HEAD.cnf")
    expect.equal(editor:eval("line('.')"), tonumber(line))
  end)

  test("an encoding is compared with its specification, by instance", function(editor)
    editor:write("rules.formula", RULES)
    editor:solve("roster.cnf", generate(editor, 4))
    editor:command("Cnfls diff " .. editor.folder .. "/rules.formula")
    editor:sees("solution", "More solutions than rules.formula.*`rest` with n = %a+, d = 5")
    editor:go_to("`rest`")
    editor:type("e")
    await_file(editor, "rules.formula")
    expect.equal(editor:eval("line('.')"), 3)
    editor:command("substitute/1\\.\\.5/1..4/")
    editor:sees("solution", "The same solutions as rules.formula")
  end)

  test("a version that cannot be read is refused with the cause", function(editor)
    editor:solve("a.formula", "p | q\n")
    editor:command("Cnfls diff absent.cnf")
    editor:sees("told", "Cannot read absent.cnf")
    editor:command("Cnfls diff saved")
    editor:sees("solution", "The same solutions as the saved text")
    editor:type("x")
    editor:sees("solution", "Satisfiable")
  end)
end
