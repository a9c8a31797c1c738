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
  -- A test may need a variable of the environment, or a version such as "nvim-0.12".
  dofile(path)(function(title, body, need)
    local name = ("%s: %s"):format(vim.fn.fnamemodify(path, ":t:r"), title)
    if not name:find(arg[1] or "", 1, true) then
      return
    elseif need and not vim.env[need] and vim.fn.has(need) == 0 then
      skipped = skipped + 1
      io.stdout:write(("skipped: needs %s: %s\n"):format(need, name))
    else
      run(name, body)
    end
  end)
end

local summary = "nvim 0.%d: %d passed, %d failed, %d skipped\n"
io.stdout:write(summary:format(vim.version().minor, passed, failed, skipped))
os.exit((failed == 0 and passed + skipped > 0) and 0 or 1, true)
