-- Neovim 0.12's own commands for clients.
local expect = require("expect")

local function client_names(editor)
  return editor:call(function()
    return vim.tbl_map(function(client)
      return client.name
    end, vim.lsp.get_clients())
  end)
end

local function await_one_client(editor, name)
  editor:await(name .. " as the only client", function()
    return vim.deep_equal(client_names(editor), { name })
  end)
end

local function restart(editor)
  local function id()
    return editor:eval([[luaeval('(require("cnfls.client").get() or {}).id')]])
  end
  local old = id()
  editor:command("lsp restart")
  editor:await("another client", function()
    return (id() or old) ~= old
  end)
end

return function(test)
  test(":lsp restart leaves one server, which the panel and new files use", function(editor)
    editor:solve("a.cnf", "p cnf 1 1\n1 0\n")
    editor:command("Cnfls solution")
    editor:sees("solution", "exactly one model")
    editor:command("wincmd p")
    restart(editor)
    editor:type("Go-1 0<Esc>:write<CR>")
    editor:sees("solution", "[Uu]nsatisfiable")
    editor:sees("diagnostics", "Unsatisfiable")
    expect.equal(select(2, editor:diagnostics():gsub("Unsatisfiable", "")), 1)
    expect.equal(editor:solve("b.cnf", "p cnf 1 1\n1 0\n"), "sat")
    expect.equal(client_names(editor), { "cnfls" })
    expect.equal(editor:told(), "")
  end, "nvim-0.12")

  test(":lsp restart keeps the settings that were changed since the start", function(editor)
    editor:solve("a.cnf", "p cnf 1 1\n1 0\n")
    editor:command("Cnfls set solve.enable false")
    editor:await("the verdict to go", function()
      return editor:verdict() == "none"
    end)
    restart(editor)
    expect.equal(editor:solve("b.cnf", "p cnf 1 1\n1 0\n"), "none")
  end, "nvim-0.12")

  test(":lsp restart after :lsp stop brings the server back, with every edit", function(editor)
    editor:solve("a.cnf", "p cnf 1 2\n1 0\n")
    for _ = 1, 2 do
      editor:command("lsp stop")
      await_one_client(editor, "cnfls (no server)")
    end
    editor:type("Goc typed with no server<Esc>")
    restart(editor)
    await_one_client(editor, "cnfls")
    editor:type("o-1 0<Esc>")
    editor:sees("statusline", "^✗")
  end, "nvim-0.12")
end
