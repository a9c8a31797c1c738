local expect = require("expect")

return function(test)
  test("it can be followed", function(editor)
    local function read(path)
      return vim.fn.readblob(editor.root .. "/" .. path)
    end
    -- Words that the tutorial promises, as a pattern.
    local function promised(words)
      expect.holds((read("docs/tutorial.md"):gsub("\n", " ")), words)
      return vim.pesc(words)
    end
    local timetable = read("examples/timetable.cnf")
    local function undo()
      editor:type("u")
      expect.equal(editor:text(), timetable)
    end
    editor:open("timetable.cnf", timetable)
    editor:sees("inline", promised("Unsatisfiable. A minimal core has 13 of 20 clauses."))
    editor:type("23G0wwK")
    editor:sees("float", promised("hall_open_wed"))

    editor:type("26G0x")
    editor:sees("inline", "✓ " .. promised("Satisfiable"))
    undo()

    editor:type("23G0wwgra")
    editor:pick(promised("Resolve on hall_open_wed: 4 clauses become 3 (keeps satisfiability)"))
    editor:sees("text", "p cnf 13 19")
    undo()
    editor:type("4G0gra")
    editor:pick(promised("Split on logic_mon: set it true (keeps one branch)"))
    editor:sees("text", "logic_mon[^\n]*true[^\n]*\np cnf")
    undo()

    editor:command("Cnfls workbench dpll mode=interactive")
    editor:sees("panel", promised("Set logic_mon = false"))
    editor:type("f")
    editor:sees("panel", "branches 1.*heuristic's branches 1")
    editor:type("b")
    editor:sees("state", "your turn")
    editor:type("q")

    editor:solve("puzzle.formula", read("examples/puzzle.formula"))
    editor:type("4Gf<lt>K")
    editor:sees("float", "[Pp]olarity")
    editor:type("gra")
    editor:pick("^" .. promised("Convert to CNF by equivalences"))
    editor:sees("text", vim.pesc("(!ada | !bo) & (!ada | !cy) & (bo | cy | ada)"))

    editor:solve("mistakes.cnf", read("examples/mistakes.cnf"))
    editor:type("4G0wgra")
    editor:pick(promised("Replace by `-2`"))
    editor:sees("text", "\n1 %-2 3 0\n")
  end)
end
