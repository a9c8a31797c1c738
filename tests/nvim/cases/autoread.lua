-- Buffers whose file another program writes.
local expect = require("expect")

local SAT, UNSAT = "p cnf 1 1\n1 0\n", "p cnf 1 2\n1 0\n-1 0\n"

local function await_text(editor, text, name)
  editor:await("the file's text", function()
    return editor:text(name) == text
  end)
end

-- Once a file that was written later has been read, the earlier ones have had their turn.
local function await_later_file(editor)
  editor:command("new")
  editor:solve("later.cnf", SAT)
  editor:command("setlocal autoread")
  for _, text in ipairs({ UNSAT, SAT }) do
    editor:write("later.cnf", text)
    await_text(editor, text)
  end
  editor:command("bwipeout")
end

return function(test)
  test("the verdict and the panel follow a file, wherever the cursor is", function(editor)
    editor:solve("a.cnf", SAT)
    editor:command("Cnfls solution")
    editor:sees("solution", "exactly one model")
    editor:write("a.cnf", UNSAT)
    editor:sees("solution", "[Uu]nsatisfiable")
    expect.equal(editor:text("a.cnf"), UNSAT)
    editor:write("a.cnf", "p cnf 2 1\n1 2 0\n")
    editor:sees("solution", "3 models")
  end)

  test("a file that is replaced is followed, even if its date stays", function(editor)
    editor:solve("a.cnf", SAT)
    for _, text in ipairs({ UNSAT, SAT, UNSAT }) do
      local new = editor:write("new", text)
      assert(vim.uv.fs_utime(new, 1000, 1000))
      assert(vim.uv.fs_rename(new, editor.folder .. "/a.cnf"))
      await_text(editor, text)
      expect.equal(editor:verdict(), text == SAT and "sat" or "unsat")
    end
  end)

  test("a file that is written slowly is followed to its end", function(editor)
    editor:solve("a.cnf", SAT)
    local file, written = assert(io.open(editor.folder .. "/a.cnf", "w")), ""
    for line in UNSAT:gmatch("[^\n]*\n") do
      file:write(line)
      file:flush()
      written = written .. line
      await_text(editor, written)
    end
    file:close()
    expect.equal(editor:verdict(), "unsat")
  end)

  test("a file may be made after its buffer, and go and come back", function(editor)
    editor:command("edit a.cnf")
    local path = editor:write("a.cnf", UNSAT)
    await_text(editor, UNSAT)
    expect.equal(editor:verdict(), "unsat")
    assert(os.remove(path))
    await_later_file(editor)
    expect.equal(editor:text(), UNSAT)
    editor:write("a.cnf", SAT)
    await_text(editor, SAT)
    expect.equal(editor:verdict(), "sat")
  end)

  test("a changed buffer is left alone until its changes are undone", function(editor)
    editor:solve("a.cnf", SAT)
    editor:type("Goc mine<Esc>")
    editor:write("a.cnf", UNSAT)
    await_later_file(editor)
    expect.equal(editor:text(), SAT .. "c mine\n")
    editor:type("u")
    await_text(editor, UNSAT)
  end)

  test("'noautoread' is obeyed", function(editor)
    editor:command("set noautoread")
    editor:solve("a.cnf", SAT)
    editor:write("a.cnf", UNSAT)
    await_later_file(editor)
    expect.equal(editor:text(), SAT)
  end)

  test("a buffer follows the file that it was last saved as", function(editor)
    editor:solve("a.cnf", SAT)
    editor:command("saveas b.cnf")
    editor:write("b.cnf", UNSAT)
    await_text(editor, UNSAT)
    expect.equal(editor:verdict(), "unsat")
  end)

  test("a file whose filetype was set by hand keeps its server after :edit", function(editor)
    editor:open("notes", "a\n")
    editor:command("set filetype=formula")
    expect.equal(editor:verdict(), "sat")
    editor:write("notes", "a & !a\n")
    editor:command("edit")
    editor:sees("statusline", "^✗")
  end)
end
