local expect = require("expect")

--- The Sudoku without comments, and without the clauses that give its last cell one digit at most.
local function bare_sudoku(editor)
  local clauses = vim.tbl_filter(function(line)
    return line:find("^%-?%d") and not line:find("^%-72[1-9] %-72")
  end, vim.split(editor:example("sudoku.cnf"), "\n"))
  return ("p cnf 729 %d\n%s\n"):format(#clauses, table.concat(clauses, "\n"))
end

return function(test)
  test("a nameless Sudoku shows its board and its bug to the mouse alone", function(editor)
    editor:open("bare.cnf", bare_sudoku(editor))
    editor:sees("screen", "≈x%[1,1,7%]")
    -- The lenses move until the count and the forced values have come.
    editor:sees("screen", "256 models %(721 forced%) │ Next model │ 1 irregularity")
    editor:click("1 ()irregularity")
    editor:sees(
      "solution",
      "80 of 81: there is none for row 9,.*%(inferred%).* 1 ┃ +7 +6 +4 ┃.*✗%d"
    )
    editor:type("d")
    editor:sees("solution", " 1 ┃ +7 +8 +1 ┃")
    editor:type("E")
    editor:sees("screen", "≈¬x%[9,8,1%]")
  end)

  test("a comment and a core lead to the line of the script", function(editor)
    editor:write("maker.py", "first = 1\nsecond = 2\n")
    editor:open("made.cnf", "p cnf 1 2\nc at maker.py:2\n1 0\n-1 0\n")
    editor:command("Cnfls solution")
    editor:sees("solution", "maker.py:2")
    editor:go_to("maker.py:2")
    editor:type("e")
    editor:await("the script", function()
      return editor:eval("expand('%:t')") == "maker.py"
    end)
    expect.equal(editor:eval("line('.')"), 2)
  end)
end
