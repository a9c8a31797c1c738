--- The Solution panel's keys, from which the mappings, the buttons and `g?` are all made.
local M = {}

---@type cnfls.Binding[]
M.all = {
  { control = "press", key = "<CR>", help = "press a button, pin or ask why, or go to a line" },
  { control = "search", key = "/", help = "search the variables by name" },
  { control = "next_filter", key = ">", help = "next filter" },
  { control = "previous_filter", key = "<", help = "previous filter" },
  { control = "left", key = "h", help = "left; on a board, by one cell" },
  { control = "right", key = "l", help = "right; on a board, by one cell" },
  { control = "next_section", key = "<Tab>", help = "next section" },
  { control = "previous_section", key = "<S-Tab>", help = "previous section" },
  { control = "next_page", key = "J", help = "next page of the section; takes a count" },
  { control = "previous_page", key = "K", help = "previous page of the section; takes a count" },
  { control = "sort", key = "O", help = "sort by the column: down, up, then unsorted" },
  { control = "inspect", key = "I", help = "show the row or cell in full" },
  { control = "hide", key = "za", help = "hide or show the section" },
  { control = "zoom", key = "zo", help = "show the section alone, or all again" },
  { control = "menu", key = "m", help = "pick an action on the whole file" },
  { control = "help", key = "g?", help = "these keys" },
  { control = "close", key = "q", help = "close the panel" },
}

--- The keys that the server may give to the choices of a row, a cell, a board or a note.
M.choices =
  vim.split("t f u w o n p c i r x a s S d v b e E y A B C D F H L P Q R T U W X Y Z", " ")

return M
