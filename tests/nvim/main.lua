-- Runs every test of cases/, each with a Neovim, a profile and a folder of its own.
local here = vim.fn.fnamemodify(arg[0], ":p:h")
package.path = here .. "/?.lua;" .. package.path
local Editor = require("editor")

local passed, failed, skipped = 0, 0, 0

local function run(name, body)
  local editor = Editor.new()
  local succeeded, problem = xpcall(function()
    body(editor)
    editor:assert_no_errors()
  end, debug.traceback)
  if succeeded then
    passed = passed + 1
    io.stdout:write(("ok      %s\n"):format(name))
  else
    failed = failed + 1
    io.stdout:write(("FAILED  %s\n%s\n%s\n"):format(name, problem, editor:describe()))
  end
  io.stdout:flush()
  editor:quit()
end

for _, path in ipairs(vim.fn.glob(here .. "/cases/*.lua", true, true)) do
  dofile(path)(function(title, body, needed_variable)
    local name = ("%s: %s"):format(vim.fn.fnamemodify(path, ":t:r"), title)
    if not name:find(arg[1] or "", 1, true) then
      return
    elseif needed_variable and not vim.env[needed_variable] then
      skipped = skipped + 1
      io.stdout:write(("skipped: needs %s: %s\n"):format(needed_variable, name))
    else
      run(name, body)
    end
  end)
end

io.stdout:write(("nvim: %d passed, %d failed, %d skipped\n"):format(passed, failed, skipped))
os.exit((failed == 0 and passed > 0) and 0 or 1, true)
