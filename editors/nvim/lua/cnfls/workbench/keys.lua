--- The workbench's keys, from which the mappings, the buttons and `g?` are all made.
local M = {}

---@type {control: string, key: string, help: string}[]
M.all = {
  { control = "step", key = "s", help = "one step on; takes a count" },
  { control = "back", key = "b", help = "one step back; takes a count" },
  { control = "run", key = "r", help = "run, or pause" },
  { control = "stop", key = "x", help = "stop" },
  { control = "reset", key = "X", help = "back to step 0" },
  { control = "restart", key = "R", help = "restart on the file as it is now" },
  { control = "speed", key = "S", help = "set the speed" },
  { control = "break_on_conflict", key = "C", help = "break on conflicts, or stop doing so" },
  { control = "break_on_variable", key = "B", help = "break on a variable" },
  { control = "engine", key = "E", help = "pick the engine" },
  { control = "options", key = "O", help = "set the heuristic, mode or another option" },
  { control = "apply", key = "A", help = "apply the engine's clauses to the file" },
  { control = "save", key = "W", help = "save the trace as text or JSON lines" },
  { control = "press", key = "<CR>", help = "press a button, choose for a row, or go to its line" },
  { control = "next_section", key = "<Tab>", help = "next section" },
  { control = "previous_section", key = "<S-Tab>", help = "previous section" },
  { control = "next_page", key = "J", help = "next page of the section; takes a count" },
  { control = "previous_page", key = "K", help = "previous page of the section; takes a count" },
  { control = "sort", key = "o", help = "sort by the column: down, up, then unsorted" },
  { control = "inspect", key = "i", help = "show the row or node in full" },
  { control = "hide", key = "za", help = "hide or show the section" },
  { control = "zoom", key = "zo", help = "show the section alone, or all again" },
  { control = "help", key = "g?", help = "these keys" },
  { control = "close", key = "q", help = "close the workbench" },
}

--- The keys that the server may give to the choices of a row or note.
M.choices = { "t", "f", "u", "p", "e", "m" }

---@param control string
---@return string
function M.label(control)
  return vim.iter(M.all):find(function(entry)
    return entry.control == control
  end).key
end

function M.show()
  local choices = table.concat(M.choices, " ")
  local entries =
    { { key = choices, help = "the choice with that letter, on this row or a button" } }
  local lines = vim.tbl_map(function(entry)
    return { { ("%12s  "):format(entry.key), "CnflsKey" }, { entry.help .. " " } }
  end, vim.list_extend(entries, M.all))
  local canvas = require("cnfls.workbench.canvas").new()
  canvas:paint(lines)
  local width, height = math.min(68, vim.o.columns - 2), math.min(#lines, vim.o.lines - 4)
  local win = vim.api.nvim_open_win(canvas.buf, true, {
    relative = "editor",
    row = math.floor((vim.o.lines - height) / 2) - 2,
    col = math.floor((vim.o.columns - width) / 2) - 1,
    width = width,
    height = height,
    style = "minimal",
    border = "rounded",
    title = " Workbench keys ",
  })
  local function close()
    pcall(vim.api.nvim_win_close, win, true)
  end
  for _, key in ipairs({ "q", "<Esc>", "g?" }) do
    vim.keymap.set("n", key, close, { buffer = canvas.buf, nowait = true })
  end
  vim.api.nvim_create_autocmd("WinLeave", { buffer = canvas.buf, callback = close })
end

return M
