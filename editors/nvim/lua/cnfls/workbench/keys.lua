--- The workbench's keys, from which the mappings, the buttons and `g?` are all made.
local bindings = require("cnfls.panel.bindings")

local M = {}

---@type cnfls.Binding[]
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
  { control = "figure", key = "F", help = "save a section as SVG, LaTeX, DOT or Markdown" },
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
---@param label string
---@param value? string
---@return cnfls.Line
function M.button(control, label, value)
  return bindings.button(M.all, control, label, value)
end

function M.show()
  bindings.show("Workbench keys", M.all, M.choices)
end

return M
