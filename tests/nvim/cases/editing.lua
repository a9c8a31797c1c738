local expect = require("expect")

local SIX = "c kept\np cnf 7 6\n1 4 0\n1 -5 0\n1 -2 -3 0\n-1 2 0\n-1 3 0\n-1 -6 7 0\n"

local function hints(editor, line)
  return editor:call(function(row)
    local range =
      { start = { line = row, character = 0 }, ["end"] = { line = row, character = 99 } }
    return vim.inspect(vim.lsp.inlay_hint.get({ bufnr = 0, range = range }))
  end, line - 1)
end

return function(test)
  test("the verdict is inline and in the status line, and follows edits", function(editor)
    expect.equal(editor:solve("a.cnf", "p cnf 1 2\n1 0\n1 1 0\n"), "sat")
    editor:sees("inline", "^ ✓ [Ss]atisfiable.*Trace")
    editor:sees("statusline", "^✓ [Ss]atisfiable")
    editor:type("Gcc-1 0<Esc>")
    editor:sees("inline", "^ ✗ [Uu]nsatisfiable")
    editor:sees("statusline", "^✗ [Uu]nsatisfiable")
    expect.equal(select(2, editor:inline():gsub("nsatisfiable", "")), 1)
    editor:type("ox y<Esc>")
    expect.equal(editor:verdict(), "none")
    editor:await("the verdict to go", function()
      return not editor:inline():find("atisfiable")
    end)
  end)

  test("hover shows statistics, and names as they are written", function(editor)
    editor:solve("a.cnf", "c 1 <img src=x>\nc 2 [a](b)\np cnf 2 2\n1 -2 0\n1 2 0\n")
    editor:type("4GK")
    editor:sees("float", "<img src=x>")
    expect.holds(editor:float(), "true")
    editor:type("$K")
    editor:sees("float", "<img src=x> ∨ ¬%[a%]%(b%)")
    expect.equal(editor:eval("getwinvar(b:lsp_floating_preview, '&syntax')"), "plaintext")
  end)

  test("resolving is one undo step", function(editor)
    editor:solve("a.cnf", SIX)
    editor:type("3Ggra")
    expect.holds(editor:pick("^Resolve on 1"), "6 clauses become 7")
    editor:sees("text", "^c kept\np cnf 7 7\n")
    assert(not editor:text():find("\n%-?1 "), editor:text())
    editor:type("u")
    expect.equal(editor:text(), SIX)
  end)

  test("two selected clauses resolve", function(editor)
    editor:solve("a.cnf", "p cnf 3 2\n1 2 0\n-1 3 0\n")
    editor:type("2GVjgra")
    editor:pick("^Resolve.* clauses?.*meaning")
    editor:sees("text", "\n2 3 0\n")
  end)

  test("a split keeps line endings", function(editor)
    editor:solve("a.cnf", SIX:gsub("\n", "\r\n"))
    editor:type("3Ggra")
    editor:pick("^Split.*true")
    editor:sees("text", "\n2 0\n3 0\n%-6 7 0\n$")
    editor:command("write")
    expect.holds(editor:read("a.cnf"), "\r\n2 0\r\n3 0\r\n-6 7 0\r\n")
  end)

  test("a split into files overwrites nothing", function(editor)
    editor:solve("a.cnf", SIX)
    for round = 1, 2 do
      editor:command("buffer a.cnf | only")
      editor:type("3Ggra")
      editor:pick("both")
      editor:await("both files to open", function()
        return editor:eval("len(getbufinfo(#{buflisted: 1}))") == 1 + 2 * round
      end)
      expect.equal(#vim.fn.readdir(editor.folder), 1 + 2 * round)
    end
    expect.equal(editor:read("a.cnf"), SIX)
  end)

  test("an edit for older text is not applied", function(editor)
    editor:solve("a.cnf", SIX)
    editor:type("3G")
    editor:call(function()
      local client = require("cnfls.client").ready()
      local params = vim.lsp.util.make_range_params(0, client.offset_encoding)
      params.context = { diagnostics = {}, only = { "refactor.rewrite.resolve.variable" } }
      local action = client:request_sync("textDocument/codeAction", params, 60000).result[1]
      local edit = client:request_sync("codeAction/resolve", action, 60000).result.edit
      vim.fn.append(0, "c typed meanwhile")
      vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)
    end)
    expect.equal(editor:text(), "c typed meanwhile\n" .. SIX)
  end)

  test("a formula converts", function(editor)
    editor:solve("a.formula", "% ü\nα → (β ∧ γ)\n")
    editor:type("2Ggra")
    editor:pick("CNF.*equivalen")
    editor:sees("text", "¬α ∨ β.*¬α ∨ γ")
    editor:type("u")
    expect.equal(editor:text(), "% ü\nα → (β ∧ γ)\n")
  end)

  test("inlay hints reach the end of a long file", function(editor)
    editor:solve("a.cnf", "c 1 rain\nc 2 wet\np cnf 2 30001\n" .. ("1 0\n"):rep(30000) .. "2 0\n")
    editor:await("hints at the top", function()
      return hints(editor, 4):find("rain")
    end)
    editor:type("G")
    editor:await("hints at the end", function()
      return hints(editor, 30004):find("wet")
    end)
  end)

  test("the variable under the cursor is highlighted, each sign in its own way", function(editor)
    editor:solve("a.cnf", "p cnf 2 2\n1 2 0\n2 -1 0\n")
    editor:type("2G")
    local marks = editor:await("highlights", function()
      local found = editor:marks("cnfls.occurrences")
      return #found > 0 and found
    end)
    expect.equal(
      vim.tbl_map(function(mark)
        return { mark[2], mark[3], mark[4].hl_group }
      end, marks),
      { { 1, 0, "CnflsOccurrence" }, { 2, 2, "CnflsOccurrenceNegated" } }
    )
  end)

  test("the verdict follows a buffer that is named, renamed and read again", function(editor)
    editor:type("i1 0<Esc>:set filetype=dimacs<CR>:file a.cnf<CR>")
    expect.equal(editor:verdict(), "sat")
    editor:type(":saveas b.cnf<CR>o-1 0<Esc>")
    editor:sees("inline", "✗")
    editor:command("edit!")
    editor:sees("inline", "✓")
    editor:write("b.cnf", "0\n")
    editor:command("checktime")
    editor:sees("inline", "✗")
    editor:sees("statusline", "✗")
  end)

  test("the Trace lens opens the workbench", function(editor)
    editor:solve("a.cnf", SIX)
    editor:sees("inline", "Trace")
    editor:type("2G")
    editor:command("lua vim.lsp.codelens.run()")
    editor:pick("Trace")
    editor:sees("state", "paused")
  end)
end
