--- A panel's keys as mappings, as buttons and as a list.
local Canvas = require("cnfls.panel.canvas")
local menu = require("cnfls.menu")
local mouse = require("cnfls.mouse")
local notify = require("cnfls.notify")
local text = require("cnfls.panel.text")

local M = {}

---@alias cnfls.Binding {control: string, key: string, help: string}

---@param all cnfls.Binding[]
---@param control string
---@param label string
---@param value? string
---@return cnfls.Line
function M.button(all, control, label, value)
  local binding = vim.iter(all):find(function(entry)
    return entry.control == control
  end)
  local line = { { binding.key, "CnflsKey" }, { " " .. label } }
  line[3] = value and { " " .. value, "CnflsCurrent" }
  return text.tag(line, { control = control })
end

--- What a panel does with input. Each handler may raise a sentence for the user.
---@class cnfls.Input
---@field keys {all: cnfls.Binding[], choices: string[]}
---@field control fun(name: string)
---@field choices fun(): cnfls.Action[][] Those on offer, the nearest to the cursor first.
---@field choose fun(action: cnfls.Action)
---@field click fun()

---@param input cnfls.Input
---@param key string
local function choose_by_key(input, key)
  for _, offered in ipairs(input.choices()) do
    local actions = vim.tbl_filter(function(action)
      return action.key == key
    end, offered)
    if #actions == 1 then
      return input.choose(actions[1])
    elseif #actions > 1 then
      return menu.pick("Choice", actions, input.choose)
    end
  end
  notify.info(("No choice has the key `%s` here."):format(key))
end

---@param buf integer
---@param input cnfls.Input
function M.map(buf, input)
  ---@param key string
  ---@param description string
  ---@param handler function
  ---@param ... any The handler's arguments.
  local function map(key, description, handler, ...)
    local arguments = { ... }
    vim.keymap.set("n", key, function()
      local succeeded, problem = pcall(handler, unpack(arguments))
      return succeeded or notify.warn(problem)
    end, { buffer = buf, nowait = true, desc = description })
  end
  for _, entry in ipairs(input.keys.all) do
    map(entry.key, entry.help, input.control, entry.control)
  end
  for _, key in ipairs(input.keys.choices) do
    map(key, "the choice with this letter", choose_by_key, input, key)
  end
  -- A quick second click on a button is one more press, not the selection of a word.
  for _, clicks in ipairs({ "", "2-", "3-", "4-" }) do
    vim.keymap.set("n", ("<%sLeftMouse>"):format(clicks), "<LeftMouse>", { buffer = buf })
    map(("<%sLeftRelease>"):format(clicks), "press a button", function()
      return mouse.is_on_text() and input.click()
    end)
  end
end

--- Gives a function that adds autocommands, which run until the panel closes or the next opens.
---@param name string
---@param owner {is_closed?: boolean}
---@return fun(events: string|string[], buf?: integer, handler: function)
function M.listener(name, owner)
  local group = vim.api.nvim_create_augroup(name, {})
  return function(events, buf, handler)
    vim.api.nvim_create_autocmd(events, {
      group = group,
      buffer = buf,
      callback = function(event)
        if not owner.is_closed then
          handler(event)
        end
      end,
    })
  end
end

--- Lists the keys in a floating window.
---@param title string
---@param all cnfls.Binding[]
---@param choices string[]
function M.show(title, all, choices)
  local letters = #choices > 6 and "a letter" or table.concat(choices, " ")
  local entries =
    { { key = letters, help = "the choice with that letter, on this row or a button" } }
  local lines = vim.tbl_map(function(entry)
    return { { ("%12s  "):format(entry.key), "CnflsKey" }, { entry.help .. " " } }
  end, vim.list_extend(entries, all))
  local canvas = Canvas.new()
  canvas:paint(lines)
  local width, height = math.min(70, vim.o.columns - 2), math.min(#lines, vim.o.lines - 4)
  local win = vim.api.nvim_open_win(canvas.buf, true, {
    relative = "editor",
    row = math.floor((vim.o.lines - height) / 2) - 2,
    col = math.floor((vim.o.columns - width) / 2) - 1,
    width = width,
    height = height,
    style = "minimal",
    border = "rounded",
    title = (" %s "):format(title),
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
