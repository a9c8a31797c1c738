local expect = require("expect")

-- Gives `says`, which makes a pattern of words that the guide must hold, and its code blocks.
local function guide(editor, name)
  local text = vim.fn.readblob(("%s/docs/guides/%s.md"):format(editor.root, name))
  local function says(words)
    expect.holds((text:gsub("\n", " ")), words)
    return vim.pesc(words)
  end
  local blocks = {}
  for language, block in text:gmatch("```(%a+)\n(.-)\n```") do
    blocks[#blocks + 1] = language ~= "console" and block or nil
  end
  return says, blocks
end

local function open(editor, name)
  editor:solve(name, editor:example(name))
end

-- Types the letter that the Solution panel shows for a button, on a row if one is named.
local function press(editor, button, row)
  local letter = editor:sees("solution", "(%a) " .. button)
  editor:go_to(row or "\\%^")
  editor:type(letter)
end

return function(test)
  test("debug an encoding", function(editor)
    local says, blocks = guide(editor, "debug-an-encoding")
    open(editor, "timetable.cnf")
    editor:sees("inline", says("Unsatisfiable") .. ".*13 of 20")
    editor:command("Cnfls solution")
    editor:sees("solution", says("Sections that clash: 3 of 4"))

    press(editor, says("Switch off"), says("All but Music need the hall"))
    editor:sees("solution", says("Satisfiable with 1 section off"))
    press(editor, says("Reset sections"))
    editor:sees("solution", "Unsatisfiable")
    editor:type("<C-w>p26G0x<C-w>p")
    editor:sees("solution", says("Satisfiable: 18 models"))

    press(editor, says("Pin true"), says("music_mon"))
    editor:sees("solution", "with 1 pin: %d")
    press(editor, says("Pin true"), says("music_tue"))
    editor:sees("solution", says("Satisfiable with 2 pins"))
    press(editor, says("Clear pins"))
    editor:sees("solution", "Satisfiable: 18 models")
    editor:type("<C-w>p21Go" .. blocks[1] .. "<Esc>")
    editor:sees("solution", says("Satisfiable: 12 models"))
    editor:type("2G$gra")
    editor:pick(says("Set the header's count to 23"))
    editor:sees("text", "p cnf 13 23")

    open(editor, "mistakes.cnf")
    editor:type("4G0wgra")
    editor:pick(says("Replace by `-2`"))
    editor:sees("text", "\n1 %-2 3 0\n")
  end)

  test("explore a feature model", function(editor)
    local says, blocks = guide(editor, "explore-a-feature-model")
    open(editor, "bike.dimacs")
    editor:command("Cnfls solution")
    editor:sees("solution", says("Satisfiable: 9 models") .. ".*" .. says("True in"))
    editor:sees("solution", "Motor[^\n]*" .. says("22%"))

    editor:click(says("Forced false"))
    editor:sees("solution", "Variables %(1 of 10%)")
    press(editor, says("Why?"), "Trailer")
    editor:sees("text", vim.pesc(blocks[1]))
    editor:go_to(says("line 22"))
    editor:type("<CR>cc-5 2 0<Esc>")
    editor:sees("text", "\n" .. says("-5 2 0"))
    editor:sees("solution", says("Satisfiable: 17 models") .. ".*Forced false 0")

    editor:click("()All 10")
    editor:sees("solution", "Variables %(10%)")
    press(editor, says("Pin true"), "Trailer")
    editor:sees("solution", says("Satisfiable with 1 pin: 3 models"))
    for _, feature in ipairs({ "Steel", "Motor", "Battery", "Rack" }) do
      editor:sees("solution", feature .. " +true +" .. says("forced by the pins"))
    end
    press(editor, "Pin true", says("Child_seat"))
    editor:sees("solution", says("exactly one model"))
    press(editor, says("Write pins into the file"))
    editor:await("the pins as units", function()
      return editor:text("bike.dimacs"):find("\n9 0\n")
    end)
  end)

  test("learn the procedures", function(editor)
    local says, blocks = guide(editor, "learn-the-procedures")
    open(editor, "puzzle.formula")
    editor:type("4Gf<lt>gra")
    editor:pick("^" .. says("Convert to CNF by equivalences"))
    editor:sees("text", says("(!ada | !bo) & (!ada | !cy) & (bo | cy | ada)"))
    editor:type("u")
    expect.equal(editor:text(), editor:example("puzzle.formula"))

    editor:type("8G0gra")
    editor:pick(says("Prove the goal in line 8 by hand"))
    editor:sees("text", "\n11: ada ")
    editor:type("Go" .. blocks[1] .. "<Esc>0ww")
    editor:sees("diagnostics", says("Resolving 1 and 11 on ada gives (¬bo)."))
    editor:type("gra")
    editor:pick(says("Write the resolvent"))
    editor:sees("text", "12: !bo")
    editor:type("Go" .. blocks[2] .. "<Esc>")
    editor:sees("statusline", says("Proved: the goal follows"))

    open(editor, "timetable.cnf")
    editor:command("Cnfls workbench dpll mode=interactive")
    editor:sees("panel", says("Set logic_mon = false"))
    editor:type("f")
    editor:sees("panel", "branches 1.*heuristic's branches 1")
    editor:type("b")
    editor:sees("state", "your turn")
    editor:type("q")

    open(editor, "learning.cnf")
    editor:command("Cnfls workbench learning")
    editor:sees("state", "step 0")
    editor:type("8s")
    editor:sees("steps", says("Conflict at level 3") .. "[^\n]*\n$")
    editor:type("3s")
    editor:sees("steps", says("Learn L1 (-1 ∨ -4)") .. "[^\n]*\n$")
    editor:go_to(says("Implication graph"))
    editor:type("F")
    editor:pick(says("SVG"))
    editor:sees("told", "Saved " .. says("learning.learning-graph.svg"))
  end)

  test("model a puzzle", function(editor)
    local says, blocks = guide(editor, "model-a-puzzle")
    local function add(block, words)
      editor:type("Go" .. block .. "<Esc>")
      editor:sees("solution", " " .. says(words))
    end
    editor:command("edit board.formula")
    editor:type("i" .. blocks[1] .. "<Esc>")
    editor:command("Cnfls solution")
    editor:sees("solution", says("256 models") .. ".*Board")
    editor:type("<C-w>p")
    add(blocks[2], "24 models")
    add(blocks[3], "2 models")

    editor:type("gg$r3")
    editor:sees("solution", says("Unsatisfiable") .. ".*" .. says("`rows` with r = 1"))
    editor:type("r8")
    editor:sees("solution", says("92 models"))
    add(blocks[4], "exactly one model")
    add(blocks[5], "entailed")
    expect.lacks(editor:solution(), "not entailed")

    editor:command("Cnfls")
    editor:pick(says("Rewrite, convert and more…"))
    editor:pick(says("Export the premises as DIMACS"))
    editor:sees("text", "c 1 q%[1,1%]")
    expect.equal(editor:eval("expand('%:t')"), "board.cnf")
  end)
end
