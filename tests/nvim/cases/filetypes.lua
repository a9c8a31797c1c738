local expect = require("expect")

local function group_at(editor, line, column)
  return editor:eval(("synIDattr(synID(%d, %d, 1), 'name')"):format(line, column))
end

return function(test)
  test("other programs' .cnf files stay untouched", function(editor)
    editor:open(".my.cnf", "")
    expect.equal(editor:eval("&filetype"), "")
    editor:open("my.cnf", "[mysqld]\n")
    expect.equal(editor:eval("&filetype"), "")
    expect.equal(editor:eval("luaeval('#vim.lsp.get_clients({ _uninitialized = true })')"), 0)
    editor:command("Cnfls solve")
    expect.holds(editor:told(), "not a DIMACS or formula file")
  end)

  test("a .cnf file is told from a configuration as the server tells it", function(editor)
    local here = vim.fs.dirname(debug.getinfo(1, "S").source:sub(2))
    local cases = vim.fn.readfile(here .. "/../../configuration-or-dimacs.json")
    for index, it in ipairs(vim.json.decode(table.concat(cases))) do
      editor:open(index .. ".cnf", it.text)
      expect.equal(
        { it.case, editor:eval("&filetype") ~= "dimacs" },
        { it.case, it.isConfiguration }
      )
    end
  end)

  test("ours are known by extension and content", function(editor)
    for name, case in pairs({
      ["late.cnf"] = { ("c 1 = x\n"):rep(20000) .. "p cnf 1 1\n1 0\n", "dimacs" },
      ["my.cnf"] = { "\239\187\191p  cnf 1 1\r\n1 0\r\n", "dimacs" },
      ["new.cnf"] = { "", "dimacs" },
      ["a.wcnf"] = { "h 1 0\n", "dimacs" },
      ["a.formula"] = { "a\n", "formula" },
      ["a.boole"] = { "a\n", "limboole" },
    }) do
      editor:open(name, case[1])
      expect.equal({ name, editor:eval("&filetype") }, { name, case[2] })
    end
  end)

  test("a .cnf file with names becomes a formula file", function(editor)
    editor:open("wumpus.cnf", "-P11 B12\nP11\n")
    editor:sees("diagnostics", "names where DIMACS has numbers")
    editor:type("gra")
    editor:pick("Make a formula file")
    editor:sees("text", "!P11 | B12")
    expect.equal(editor:eval("[expand('%:t'), &filetype]"), { "wumpus.formula", "formula" })
  end)

  test("gcc toggles a comment", function(editor)
    for name, commented in pairs({ ["a.cnf"] = "c 1 0\n", ["a.formula"] = "% 1 0\n" }) do
      editor:open(name, "1 0\n")
      editor:type("gcc")
      expect.equal(editor:text(), commented)
      editor:type("gcc")
      expect.equal(editor:text(), "1 0\n")
    end
  end)

  test("there are colours with no parser", function(editor)
    editor:open("a.cnf", "p cnf 10 1\n-10 10 0c why\nx1 0\n")
    local groups = {}
    for _, at in ipairs({ { 1, 3 }, { 1, 8 }, { 2, 3 }, { 2, 6 }, { 2, 8 }, { 2, 9 }, { 3, 1 } }) do
      table.insert(groups, (group_at(editor, at[1], at[2]):gsub("^dimacs", "")))
    end
    expect.equal(groups, { "Header", "Count", "Negative", "", "Terminator", "Comment", "Marker" })

    editor:open("a.formula", "h: andy and b // why\ngoal a.or\n")
    expect.equal(group_at(editor, 1, 1), "formulaLabel")
    expect.equal(group_at(editor, 1, 4), "")
    expect.equal(group_at(editor, 1, 9), "formulaOperator")
    expect.equal(group_at(editor, 1, 15), "formulaComment")
    expect.equal(group_at(editor, 2, 1), "formulaKeyword")
    expect.equal(group_at(editor, 2, 8), "")

    editor:open("a.boole", "-a-b -> c\n")
    expect.equal(group_at(editor, 1, 1), "limbooleOperator")
    expect.equal(group_at(editor, 1, 3), "limbooleName")
  end)
end
