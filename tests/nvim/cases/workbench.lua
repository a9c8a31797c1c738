local expect = require("expect")

local FULL = "c 1 rain\nc 2 wet\nc 3 cold\np cnf 3 8\n"
  .. "1 2 3 0\n1 2 -3 0\n1 -2 3 0\n1 -2 -3 0\n-1 2 3 0\n-1 2 -3 0\n-1 -2 3 0\n-1 -2 -3 0\n"

local function open(editor, words, text)
  editor:open("a.cnf", text or FULL)
  editor:command("Cnfls " .. words)
  editor:sees("panel", "▾")
end

-- Presses keys, and waits until the panel has drawn the step that they lead to.
local function advance(editor, keys)
  local before = editor:state()
  editor:type(keys)
  editor:await("another step", function()
    return editor:state() ~= before and not editor:state():find("running")
  end)
end

local function choose_suggested(editor, key)
  editor:sees("panel", "★")
  editor:go_to("★")
  advance(editor, key)
end

local function hole10(editor)
  local corpus = vim.env.CNFLS_CORPUS
  return corpus and vim.fn.readblob(corpus .. "/satlib/hole10.cnf")
    or vim.system({ editor.server, "generate", "pigeonhole", "10" }):wait().stdout
end

local function revealed_line(editor)
  local mark = editor:marks("cnfls.reveal")[1]
  return mark and mark[2] + 1
end

return function(test)
  test("a trace streams, and a step leads to its line", function(editor)
    open(editor, "trace dpll")
    editor:sees("state", "finished")
    assert(editor:steps():match("◆.*rain.*✗"), editor:steps())
    editor:sees("panel", "branches 3")
    editor:type("<C-w>j")
    editor:go_to("✗")
    local line = editor:await("a revealed line", function()
      return revealed_line(editor)
    end)
    editor:type("<CR>")
    expect.equal(editor:eval("[bufnr(), line('.')]"), { 1, line })
    expect.equal(editor:eval("getline('.')"):sub(1, 6), "-1 -2 ")
  end)

  test("an interactive game is played to its end, with a step back", function(editor)
    open(editor, "workbench dpll mode=interactive")
    choose_suggested(editor, "t")
    local first = { editor:state(), editor:steps() }
    choose_suggested(editor, "f")
    advance(editor, "b")
    expect.equal(editor:steps(), first[2])
    expect.equal(editor:state():match("step %d+"), first[1]:match("step %d+"))
    while not editor:state():find("finished") do
      choose_suggested(editor, "t")
    end
    editor:sees("panel", "branches 3.*heuristic's branches 3.*✗")
  end)

  test("the file shows the state, until the workbench closes", function(editor)
    open(editor, "workbench dpll mode=manual")
    editor:go_to("rain.* t f")
    advance(editor, "f")
    editor:go_to("wet.* t f")
    advance(editor, "f")
    local signs, values = {}, {}
    for _, mark in ipairs(editor:marks("cnfls.marks")) do
      table.insert(mark[4].sign_text and signs or values, mark[4].sign_text or mark[4].hl_group)
    end
    expect.equal(table.concat(signs), "! ! ✓ ✓ ✓ ✓ ✓ ✓ ")
    expect.equal(#values, 16)
    local has_hints = "v:lua.vim.lsp.inlay_hint.is_enabled({'bufnr': 1})"
    expect.equal(editor:eval(has_hints), false)
    editor:type("q")
    editor:await("the panel to close", function()
      return editor:eval("winnr('$')") == 1
    end)
    expect.equal(editor:marks("cnfls.marks"), {})
    expect.equal(editor:eval(has_hints), true)
  end)

  test("variables are eliminated down to the empty clause, and applied", function(editor)
    open(editor, "workbench dp")
    choose_suggested(editor, "e")
    advance(editor, "m")
    editor:type("A")
    editor:await("the edit", function()
      return editor:text("a.cnf"):find("p cnf %d 4\n")
    end)
    editor:sees("state", "out of date")
    advance(editor, "R")
    for _ = 1, 2 do
      choose_suggested(editor, "e")
      advance(editor, "m")
    end
    if not editor:state():find("finished") then
      advance(editor, "r")
    end
    editor:sees("panel", "✗.*empty clause")
  end)

  test("a conflict is analysed step by step, and the cut moves", function(editor)
    open(editor, "workbench learning mode=interactive", editor:example("learning.cnf"))
    for variable = 1, 3 do
      editor:sees("panel", "would decide " .. variable)
      choose_suggested(editor, "t")
    end
    editor:sees(
      "panel",
      "4 +← 3 +first UIP.*● +5 .*● +6 .*cut %(%-5 ∨ %-6%)[^\n]*\n[^\n]*⊥ +← 5, 6"
    )
    advance(editor, "s")
    editor:sees("panel", "● +4 .*● +5 .*cut %(%-4 ∨ %-5%)[^\n]*\n[^\n]* 6 +← 4")
    advance(editor, "s")
    editor:sees("panel", "●◆ 1 .*● +4 .*cut %(%-1 ∨ %-4%)[^\n]*\n[^\n]* 5 +← 1, 4")
    editor:go_to("← 1, 4")
    editor:await("the reason's line", function()
      return revealed_line(editor) == 5
    end)
    advance(editor, "s")
    editor:sees("panel", "Level 1[^\n]*jump to here.*Level 2[^\n]*skipped")
    advance(editor, "s")
    editor:sees("steps", "Learn L1 %(%-1 ∨ %-4%).*from level 3 to level 1")
    advance(editor, "s")
    editor:sees("panel", "%-4 +← 1 +L1 .*%-3 +← %-4")
    expect.lacks(editor:panel(), "╌ cut")
  end)

  test("an endless run stays bounded, and stops", function(editor)
    open(editor, "trace dpll", hole10(editor))
    editor:sees("steps", "^%s*⋯ earlier events")
    expect.holds(editor:state(), "running")
    editor:type("x")
    editor:sees("state", "finished")
    expect.holds(editor:panel():lower(), "stopped")
    assert(editor:eval("len(getbufline('cnfls://steps', 1, '$'))") <= 5000)
    assert(editor:eval("line('$')") < 100)
  end)

  test("a row reveals its line, and the mouse presses buttons", function(editor)
    open(editor, "workbench dpll mode=manual")
    editor:go_to("(¬rain ∨ wet ∨ cold)")
    editor:await("line 9 to be revealed", function()
      return revealed_line(editor) == 9
    end)
    editor:go_to("wet.* t \\zsf")
    local at = editor:eval("screenpos(0, line('.'), col('.'))")
    editor:type("gg")
    for _, action in ipairs({ "press", "release" }) do
      editor:request("nvim_input_mouse", "left", action, "", 0, at.row - 1, at.col - 1)
    end
    editor:sees("panel", "⊥ wet")
  end)

  test("breakpoints, speed and reset", function(editor)
    open(editor, "workbench dpll")
    editor:type("Bcold<CR>")
    editor:sees("panel", "on variable cold")
    advance(editor, "r")
    assert(editor:steps():match("cold[^\n]*\n$"), editor:steps())
    editor:type("B<C-u><CR>")
    editor:sees("panel", "on variable%s+E")
    editor:type("CS")
    editor:pick("^20 ")
    editor:sees("panel", "speed 20/s.*conflict on")
    advance(editor, "r")
    assert(editor:steps():match("✗[^\n]*\n$"), editor:steps())
    advance(editor, "X")
    expect.holds(editor:state(), "step 0")
    expect.equal(editor:steps(), "\n")
    editor:type("3s")
    editor:sees("state", "step 3")
  end)

  test("tables sort, page, hide and zoom", function(editor)
    local names = ""
    for variable = 1, 30 do
      names = names .. ("c %d v%02d\n"):format(variable, variable)
    end
    open(
      editor,
      "workbench dp",
      names .. "p cnf 30 3\n" .. table.concat(vim.fn.range(1, 30), " ") .. " 0\n29 -3 0\n29 -4 0\n"
    )
    editor:go_to("\\cpositive")
    editor:type("o")
    editor:sees("panel", "ositive▾[^\n]*\n[^\n]*v29")
    editor:type("ji")
    expect.holds(editor:float(), "Variable: v29\nPositive: 3")
    editor:type("kJ")
    editor:sees("panel", "9–16 of 30")
    editor:type("zo")
    editor:sees("panel", "all sections.*v29.*v30")
    editor:type("zoza")
    editor:sees("panel", "▸")
    expect.lacks(editor:panel(), "ositive▾")
  end)

  test("engines and options are picked from menus, and every engine draws", function(editor)
    open(editor, "workbench dpll", "p cnf 3 5\n1 2 -3 0\n-1 2 3 0\n-1 -2 3 0\n1 3 0\n-1 -3 0\n")
    editor:type("O")
    editor:pick("[Hh]euristic")
    editor:pick("moms")
    editor:sees("panel", "heuristic=moms")
    local engines = { "lookahead", "learning", "dp", "ordered", "saturate", "cdcl", "walk" }
    for _, engine in ipairs(engines) do
      editor:type("E")
      editor:pick("^" .. engine .. " ")
      editor:type("r")
      editor:sees("state", "finished")
      editor:sees("panel", "\n✓ .*▾")
    end
    expect.equal(editor:told(), "")
  end)

  test("a formula's tree shows polarity", function(editor)
    editor:open("a.formula", "(p & q) -> (r <-> s)\n")
    editor:command("Cnfls workbench formula")
    editor:sees("panel", "p⁻.*r⁰")
    editor:type("r")
    editor:sees("state", "converted")
  end)

  test("its file stays readable among other windows", function(editor)
    editor:command("set columns=160")
    editor:command("topleft 130vnew | setlocal winfixwidth | wincmd p | vertical resize 40")
    open(editor, "workbench dpll")
    local width = editor:eval("winwidth(bufwinnr('a.cnf'))")
    assert(width >= 34, ("the file has %d columns"):format(width))
  end)

  test("names that look like markup are text", function(editor)
    open(editor, "trace dpll", "c 1 <img src=x>\nc 2 [a](b) %{1+1}\np cnf 2 2\n1 0\n-1 2 0\n")
    editor:sees("state", "finished")
    for _, name in ipairs({ "<img src=x>", "[a](b) %{1+1}" }) do
      expect.holds(editor:panel(), name)
      expect.holds(editor:steps(), name)
    end
  end)

  test("a trace is saved beside the file", function(editor)
    open(editor, "trace dpll")
    editor:sees("state", "finished")
    editor:type("W")
    editor:pick("JSON")
    local first_line = editor:read(editor:sees("told", "Saved (%S+)")):match("[^\n]*")
    expect.equal(type(vim.json.decode(first_line)), "table")
  end)

  test("it outlives a reload and a restart of the server, and its file's window", function(editor)
    open(editor, "workbench dpll")
    for _, interruption in ipairs({ "1wincmd w | edit | wincmd p", "Cnfls restart" }) do
      editor:command(interruption)
      editor:sees("panel", "R restart")
      editor:type("R")
      editor:sees("panel", "▾")
      advance(editor, "s")
    end
    editor:command("1close")
    advance(editor, "s")
    editor:type("q")
    editor:sees("text", "p cnf")
    expect.equal(editor:eval("[winnr('$'), &winfixbuf, &winbar]"), { 1, 0, "" })
  end)

  test("g? lists the keys, and a refusal says why", function(editor)
    open(editor, "workbench dpll heuristic=first")
    editor:type("g?")
    expect.holds(editor:float(), "one step back")
    editor:type("q")
    expect.equal(editor:eval("&filetype"), "cnfls-workbench")
    editor:command("Cnfls workbench dpll heuristic=best")
    editor:sees("panel", "cannot be `best`")
    editor:command("Cnfls workbench magic")
    editor:sees("told", "no engine `magic`")
    expect.equal(editor:eval("winnr('$')"), 3)
  end)
end
