local expect = require("expect")

local FIRST_ROW = "1 ┃ 7  6  4 ┃ 9  1  8 ┃ 5  3  2 ┃"
local WEATHER = "c 1 rain\nc 2 wet\nc 3 cold\np cnf 3 2\n-1 2 0\n1 2 3 0\n"

local function open(editor, name, text, awaited)
  editor:open(name, text)
  editor:command("Cnfls solution")
  editor:sees("solution", awaited)
end

local function is_dimmed(editor)
  return editor:call(function()
    local marks = vim.api.nvim_buf_get_extmarks(vim.fn.bufnr("cnfls://solution"), -1, 0, -1, {
      details = true,
    })
    return vim.iter(marks):any(function(mark)
      return mark[4].hl_group == "CnflsStale"
    end)
  end)
end

return function(test)
  test("a Sudoku is a grid with one model, and has a count without a section", function(editor)
    editor:open("sudoku.cnf", editor:example("sudoku.cnf"))
    editor:click("3272 +✓ Satisfiable: ()exactly one model")
    editor:sees(
      "screen",
      FIRST_ROW
        .. ".*┗━━━━━━━━━┻━━━━━━━━━┻━━━━━━━━━┛"
    )
    editor:sees("solution", "^✓ Satisfiable: exactly one model.*Forced true 81")
    editor:go_to("^ 2 ┃")
    editor:type("4l")
    editor:sees("hint", "cell%[2,4,7%] = true, forced by the file.*Why%?")
    editor:type("<C-w>p:/^c every box/,$delete | 3s/3272/3191/<CR>")
    editor:sees("solution", "^✓ Satisfiable: [%d,]+ models.*┏")
  end)

  test("a wrong section is blamed, and without it the grid is back", function(editor)
    open(editor, "sudoku.cnf", editor:example("sudoku.cnf"), FIRST_ROW)
    editor:type("<C-w>p:3s/3272/3273/<CR>Goc the centre is a 1<CR>361 0<Esc>gg")
    editor:sees("screen", "a minimal set.*✗ 3282  the centre is a 1 +clashes")
    expect.lacks(editor:solution(), "┃")
    editor:click("the centre is a 1 +clashes[^\n]* t ()o")
    editor:sees("solution", FIRST_ROW .. ".*the centre is a 1 +off")
    expect.equal(editor:eval("line('.')"), 1)
    editor:go_to("the centre is")
    editor:type("u")
    editor:sees("solution", "a minimal set.*the centre is a 1 +clashes")
    editor:go_to("the centre is")
    editor:type("<CR>")
    expect.equal(editor:eval("getline('.')"), "c the centre is a 1")
  end)

  test("a feature model lists its dead features, says why, and takes pins", function(editor)
    local path = vim.env.CNFLS_CORPUS .. "/feature-models/toybox-Berger2013.dimacs"
    open(editor, "toybox.dimacs", vim.fn.readblob(path), "Forced false %d")
    editor:click("Forced false")
    editor:sees("solution", "Variables %(365 of 544%)")
    expect.lacks(editor:solution(), "DMESG")
    editor:click("○ ()EXIT ")
    editor:sees("screen", "go to a line.*EXIT is false in every model")
    expect.equal(editor:eval("winnr('$')"), 3)
    local line = editor:sees("screen", "%(line (%d+)%)")
    editor:click("%(()line %d+%)")
    expect.equal(editor:eval("[expand('%:t'), line('.')]"), { "toybox.dimacs", tonumber(line) })
    editor:click("Free %d")
    editor:click("DMESG +%a+ +free")
    editor:sees("solution", "Pinned 1")
    editor:click("Pinned 1")
    editor:sees("solution", "◆ DMESG +true +pinned")
  end, "CNFLS_CORPUS")

  test("two goals differ at a glance, and the proof opens beside both", function(editor)
    editor:open("puzzle.formula", editor:example("puzzle.formula"))
    editor:sees("screen", "goal !ada +✓ Entailed")
    editor:sees("screen", "goal bo %-> !cy +✗ Not entailed. Counterexample: [^\n]*cy[^\n]*%.")
    editor:sees("screen", "1 of 2 goals entailed; exactly one model")
    editor:command("lua require('cnfls').solution()")
    editor:sees("solution", "✓ +8  goal !ada.*✗ +9  goal bo.*Forced true 2")
    editor:go_to("goal !ada")
    editor:type("w")
    editor:sees("screen", "go to a line.*follows from 2 premises")
    -- The next explanation takes the place of this one.
    editor:click("○ ()ada")
    editor:sees("text", "ada is false in every model")
    editor:await("three windows", function()
      return editor:eval("winnr('$')") == 3
    end)
    editor:go_to("line 5")
    editor:type("<CR>")
    expect.equal(editor:eval("[expand('%:t'), line('.')]"), { "puzzle.formula", 5 })
  end)

  test("pins by click and key, other models, and pins as units", function(editor)
    open(editor, "a.cnf", WEATHER, "5 models.*Free 3")
    editor:click("rain +%a+ +free[^\n]* t f    ()")
    editor:click("()wet +%a+ +free")
    editor:sees("solution", "◆ wet +true +pinned")
    expect.holds(editor:solution(), "Pinned 1")
    editor:type("f")
    editor:sees("solution", "exactly one model.*rain +false +forced by the pins")
    editor:go_to("^○ rain")
    editor:type("t")
    editor:sees("solution", "^✗.*u Free rain.*u Free wet")
    editor:type("ggu")
    editor:pick("Free wet")
    editor:sees("solution", "2 models")
    editor:type("n")
    editor:sees("solution", "Model 2 .*Δ cold")
    editor:type("p")
    editor:sees("solution", "Model 1 ")
    editor:type("i<C-w>p")
    editor:sees("text", "p cnf 3 3\n.*\n1 0\n$")
  end)

  test("of 20,000 variables, only those in view are drawn", function(editor)
    local lines = { "c var 1 v[1..20000]", "p cnf 20000 20000" }
    for variable = 1, 20000 do
      table.insert(lines, ("%d 0"):format(variable % 4 == 0 and variable or -variable))
    end
    open(editor, "a.cnf", table.concat(lines, "\n"), "Forced true 5,000.*v%[40%]")
    editor:await("the rows to fill the window exactly", function()
      return editor:eval("line('$') == winheight(0)") == 1
    end)
    editor:request("nvim_input_mouse", "wheel", "down", "", 0, 20, 100)
    editor:sees("solution", " 4–%d+ of 20,000")
    editor:go_to("v\\[4]")
    editor:type("9999J")
    editor:sees("solution", "v%[20000%].*–20,000 of 20,000")
    editor:type("/1234<CR>")
    editor:sees("solution", "Variables %(12 of 20,000%)")
    editor:type(">")
    editor:sees("solution", "Variables %(3 of 20,000%).*v%[12340%].*v%[12344%].*v%[12348%]")
    editor:click("()Variable +Value")
    editor:sees("solution", "v%[12348%].*v%[12344%].*v%[12340%]")
  end)

  test("names stay text", function(editor)
    local names = { "<img src=x onerror=alert(1)>", "%s%{1+1}%#Error#", "$(x)|echo" }
    local text = ("c 1 %s\nc 2 %s\nc 3 %s\np cnf 3 1\n1 2 3 0\n"):format(unpack(names))
    open(editor, "%{2+2}.cnf", text, "Free 3")
    for _, name in ipairs(names) do
      expect.holds(editor:solution(), name)
    end
    expect.holds(editor:screen(), "Solution of %{2+2}.cnf")
    editor:command("wincmd p")
    open(editor, "b.cnf", "c var 1 a%{1+1}[1..2,1..2]\np cnf 4 1\n1 0\n", "┏")
    editor:go_to("^ 1 ┃")
    editor:type("l")
    editor:sees("hint", vim.pesc("a%{1+1}[1,1] = true"))
  end)

  test("an answer that is out of date is dimmed, and its buttons are refused", function(editor)
    open(editor, "a.cnf", WEATHER, "5 models.*Free 3")
    expect.equal(is_dimmed(editor), false)
    editor:command("Cnfls set solve.timeout 600")
    editor:write(
      "a.cnf",
      vim.system({ editor.server, "generate", "pigeonhole", "14" }):wait().stdout
    )
    editor:command("checktime")
    editor:sees("solution", "^… Solving.*rain")
    expect.equal(is_dimmed(editor), true)
    editor:go_to("rain")
    editor:type("t")
    editor:sees("told", "changed")
    editor:type("S")
    editor:sees("solution", "^%? .*Keep going")
    expect.lacks(editor:solution(), "rain")
  end)

  test("it outlasts a restart and a closed file, and says when it closes", function(editor)
    open(editor, "a.cnf", WEATHER, "5 models.*Free 3")
    vim.uv.kill(editor:request("nvim_get_proc_children", editor:eval("getpid()"))[1], "sigkill")
    editor:sees("solution", "^! Out of date")
    expect.equal(is_dimmed(editor), true)
    editor:command("Cnfls restart")
    editor:sees("solution", "5 models.*Free 3")
    editor:command("wincmd p | enew | bwipeout a.cnf")
    editor:sees("solution", "^! Out of date")
    editor:open("a.cnf", "c 1 snow\np cnf 1 1\n1 0\n")
    editor:sees("solution", "exactly one model.*snow")
    expect.equal(is_dimmed(editor), false)
    editor:call(function()
      local client = require("cnfls.client").ready()
      local notify = client.notify
      client.notify = function(self, method, params)
        vim.notify(method)
        return notify(self, method, params)
      end
    end)
    editor:type("<C-w>lq")
    editor:sees("told", "cnfls/solution/close")
    editor:await("the panel to close", function()
      return editor:eval("winnr('$')") == 1
    end)
  end)
end
