-- The buffer and the server's copy of it, in files with any line endings.
local expect = require("expect")

local ENDINGS = { "\n", "\r\n", "\r" }
local LINES = { "1 2 0", "-1 0", "c é𝒜", "", "3" }
-- Each is one argument of `:normal!`, or with a colon a command.
local STEPS = {
  "J",
  "3J",
  "gJ",
  "u",
  "u",
  "2u",
  "\18",
  "x",
  "$x",
  "D",
  "dd",
  "dG",
  "ggdG",
  "Ax",
  "A\22\r",
  "i\22\r",
  "i\r",
  "o1 0",
  "O𝒜 0",
  "Go2 0",
  "yyp",
  "yjP",
  "vjd",
  "cc-2 0",
  ":%s/\\r//ge",
  ":%s/\\r/\\r/ge",
  ":%s/\\n/ /e",
  ":move 0",
  ":sort",
  ":set fileformat=dos",
  ":set fileformat=unix",
  ":set fileformat=mac",
  ":edit!",
}

-- Both texts as lists of lines. Neovim implies the last line's ending, and under 'fileformat' dos a
-- carriage return in each, so those are no difference.
local function both_texts(editor)
  local texts = editor:call(function()
    -- Neovim sends pending changes first only for a buffer that is named by its number.
    local buf = vim.api.nvim_get_current_buf()
    local params = { textDocument = { uri = vim.uri_from_bufnr(buf) } }
    local reply =
      require("cnfls.client").ready():request_sync("cnfls/debug/text", params, 60000, buf)
    return { vim.api.nvim_buf_get_lines(0, 0, -1, true), assert(reply.result, vim.inspect(reply)) }
  end)
  local function plain(text)
    return (text:gsub("\r+\n", "\n"))
  end
  local buffer, server = plain(table.concat(texts[1], "\n") .. "\n"), texts[2]
  return buffer, plain(server) == buffer and buffer or plain(server .. "\n")
end

local function pick(list)
  return list[math.random(#list)]
end

local function random_file(endings)
  local text = "p cnf 3 3"
  for _ = 1, 8 do
    text = text .. pick(endings) .. pick(LINES)
  end
  return text .. pick({ "", pick(endings) })
end

return function(test)
  test("an action that was offered before a file was read again is refused", function(editor)
    editor:solve("a.cnf", "p cnf 1 1\n1 0\n")
    editor:command("Cnfls")
    editor:await("a menu", function()
      return editor:eval("exists('g:menu')") == 1
    end)
    editor:write("a.cnf", "p cnf 2 1\n1 2 0\n")
    editor:command("checktime")
    editor:sees("inline", "3 models")
    editor:pick("^Insert")
    editor:sees("told", "changed")
    expect.equal(editor:text(), "p cnf 2 1\n1 2 0\n")
  end)

  test("fixing lone carriage returns keeps every clause", function(editor)
    editor:solve("a.cnf", "p cnf 2 2\r1 2 0\r-1 0\r")
    editor:command("Cnfls")
    editor:pick("^Fix all")
    editor:sees("text", "^[^\r]*$")
    expect.equal(editor:text(), "p cnf 2 2\n1 2 0\n-1 0\n")
    expect.equal(both_texts(editor))
  end)

  test("a stray carriage return does not shift the lines of an edit", function(editor)
    expect.equal(editor:solve("a.cnf", "c x\rc y\np cnf 2 3\n1 0\n2 0\n-1 0\n"), "unsat")
    editor:command("5d")
    editor:sees("inline", "✓")
    editor:type("3G")
    editor:command("Cnfls")
    editor:pick("^Fix all")
    editor:sees("text", "\np cnf 2 2\n1 0\n2 0\n$")
  end)

  test("random edits, joins and undos leave both texts equal", function(editor)
    math.randomseed(1)
    for round = 1, tonumber(vim.env.CNFLS_TEST_ROUNDS or 24) do
      local text = random_file(pick({ ENDINGS, ENDINGS, { "\r\n" }, { "\r" }, { "\n" } }))
      editor:command(
        ("edit! +set\\ filetype=dimacs %s"):format(editor:write(round .. ".cnf", text))
      )
      editor:verdict()
      local steps = { text }
      for _ = 1, 25 do
        local step, line, column = pick(STEPS), math.random(9), math.random(12)
        table.insert(steps, { line, column, step })
        editor:call(function(keys, ...)
          vim.fn.cursor(...)
          -- Setting this option ends the undo block, as typing would.
          vim.o.undolevels = vim.o.undolevels
          vim.cmd("silent! " .. (keys:match("^:(.*)") or "normal! " .. keys))
          vim.v.errmsg = ""
          if vim.bo.filetype ~= "dimacs" then
            vim.bo.filetype = "dimacs"
          end
        end, step, line, column)
        local buffer, server = both_texts(editor)
        assert(buffer == server, vim.inspect({ buffer = buffer, server = server, steps = steps }))
      end
      editor:command("bwipeout!")
    end
    expect.lacks(editor:told(), "reopen")
  end)
end
