local expect = require("expect")

local SHEET =
  { "(a) p → (q → p)", "(b) (p ∧ q) → (r ∧ s)", "(c) ¬p ∨ ¬q ∨ (r ∧ s)" }

local function menu(editor)
  return editor:await("a menu", function()
    return editor:eval("get(g:, 'menu', v:null)")
  end)
end

return function(test)
  test("a pasted exercise is answered from an empty window", function(editor)
    editor:command("Cnfls new")
    editor:sees("screen", "%(a%) p %-> %(q %-> p%) tautology")
    editor:type("dG")
    editor:request("nvim_put", SHEET, "l", true, false)
    editor:sees(
      "screen",
      "q → p%) tautology: always true +✓ Satisfiable: 13 models %(all 3 lines together%)"
    )
    for _, diagnostic in ipairs(editor:eval("v:lua.vim.diagnostic.get(0)")) do
      expect.equal({ diagnostic.end_lnum, diagnostic.end_col }, { diagnostic.lnum, diagnostic.col })
    end

    editor:go_to("^(b)")
    editor:type("Vjgra")
    expect.equal(menu(editor)[1], "Are these equivalent?")
    editor:pick("equivalent")
    editor:sees("told", "Equivalent: %(b%) and %(c%) agree")

    editor:type("<Esc>")
    editor:go_to("p ∧ q")
    editor:type("K")
    editor:sees("float", "It is false when p = true, q = true, r = false, s = false")
    editor:type("gra")
    expect.equal(#menu(editor), 8)
    editor:pick("^Show the CNF with its steps")
    editor:sees("text", "¬%(p ∧ q%) ∨ %(r ∧ s%)")
  end)

  test("the zebra puzzle is a table of names", function(editor)
    editor:solve("zebra.formula", editor:example("zebra.formula"))
    editor:command("Cnfls solution")
    editor:sees("solution", "norwegian +ukrainian +english +spanish +japanese.*dog +zebra")
    editor:type("b")
    editor:sees("solution", "english ┃ +· +· +●")
  end)

  test("the file gives no verdict away while the workbench is open", function(editor)
    editor:solve("a.cnf", editor:example("timetable.cnf"))
    editor:sees("diagnostics", "minimal core")
    editor:command("Cnfls workbench dpll")
    editor:sees("inline", "^ Verdict hidden")
    assert(not editor:screen():find("atisfiable") and not editor:screen():find("core"))
    editor:type("q")
    editor:sees("diagnostics", "minimal core")
  end)
end
