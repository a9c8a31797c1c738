local expect = require("expect")

-- The cases of a file in tree-sitter's corpus format.
local function corpus(path)
  local cases, text = {}, vim.fn.readblob(path) .. "\n===\n"
  for title, source, tree in text:gmatch("=\n([^\n]+)\n=+\n\n(.-)\n\n%-%-%-+\n\n(.-)\n+=") do
    table.insert(cases, { title = title, source = source, tree = tree:gsub("%s+", " ") })
  end
  expect.equal(#cases, select(2, text:gsub("\n%(source_file", "")))
  return cases
end

local function captures_at(editor, line, column)
  return editor:call(function(row, byte)
    vim.treesitter.get_parser():parse()
    return vim.tbl_map(function(found)
      return found.capture
    end, vim.treesitter.get_captures_at_pos(0, row, byte))
  end, line - 1, column - 1)
end

return function(test)
  test("the committed parsers compile, pass their corpus and give colours", function(editor)
    editor:command("Cnfls build-parsers")
    expect.holds(editor:told(), "Built the parsers")
    for _, language in ipairs({ "dimacs", "formula", "limboole" }) do
      local path = "%s/grammars/tree-sitter-%s/test/corpus/%s.txt"
      local cases = corpus(path:format(editor.root, language, language))
      assert(#cases >= 3)
      for _, case in ipairs(cases) do
        local tree = editor:call(function(source, name)
          return vim.treesitter.get_string_parser(source, name):parse()[1]:root():sexpr()
        end, case.source .. "\n", language)
        expect.equal({ case.title, tree }, { case.title, case.tree })
      end
    end

    editor:open("a.cnf", "p cnf 2 1\n1 -2 0\n")
    expect.equal(captures_at(editor, 1, 3), { "keyword" })
    expect.equal(captures_at(editor, 2, 3), { "variable.negated" })
    editor:open("a.formula", "h: a → b\n")
    expect.equal(captures_at(editor, 1, 1), { "label" })
    expect.equal(captures_at(editor, 1, 6), { "operator" })
    editor:open("a.boole", "a-b\n")
    expect.equal(captures_at(editor, 1, 2), { "variable" })

    editor:open("large.cnf", ("c a file too large to parse whole\n"):rep(40000) .. "1 0\n")
    expect.equal(editor:eval("[get(b:, 'ts_highlight'), &syntax]"), { 0, "dimacs" })
  end)
end
