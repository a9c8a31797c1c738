--- Styled lines, measured in screen cells.
local M = {}

--- Text, its highlight group, and what it stands for when the cursor is on it.
---@class cnfls.Span
---@field [1] string
---@field [2]? string
---@field control? string The name of the control that it is a button for.
---@field action? cnfls.Action
---@field column? integer
---@field filter? string The id of the filter that it is a button for.
---@field item? cnfls.Item
---@field section? cnfls.Section
---@field row? integer Its line within the section.

---@alias cnfls.Line cnfls.Span[]

--- Names come from the user's file, and a buffer line cannot hold every character.
---@param text string
---@return string
function M.printable(text)
  return (text:gsub("[%z\1-\31\127]", " "))
end

---@param text string
---@return integer
function M.cells(text)
  return text:find("[\128-\255]") and vim.api.nvim_strwidth(M.printable(text)) or #text
end

---@param line cnfls.Line
---@return integer
function M.width(line)
  local width = 0
  for _, span in ipairs(line) do
    width = width + M.cells(span[1])
  end
  return width
end

--- The longest start of `text` that fits.
---@param text string
---@param width integer
---@return string
local function head(text, width)
  local start = vim.fn.strcharpart(M.printable(text), 0, math.max(width, 0), 1)
  while start ~= "" and M.cells(start) > width do
    start = vim.fn.slice(start, 0, -1)
  end
  return start
end

---@param text string
---@param width integer
---@return string
function M.clip(text, width)
  if M.cells(text) <= width then
    return text
  end
  return width > 0 and head(text, width - 1) .. "…" or ""
end

--- Exactly `width` cells.
---@param text string
---@param width integer
---@param to_the_right? boolean
---@return string
function M.align(text, width, to_the_right)
  text = M.clip(text, width)
  local blanks = (" "):rep(width - M.cells(text))
  return to_the_right and blanks .. text or text .. blanks
end

--- Cuts a line down to `width` cells, in place.
---@param line cnfls.Line
---@param width integer
---@return cnfls.Line
function M.cut(line, width)
  for _, span in ipairs(line) do
    span[1] = M.clip(span[1], width)
    width = width - M.cells(span[1])
  end
  return line
end

--- Breaks at blanks, and inside a word only when it is wider than a line.
---@param text string
---@param width integer
---@return string[]
function M.wrap(text, width)
  width = math.max(width, 2)
  local lines = {}
  for paragraph in text:gmatch("[^\n]+") do
    local line = ""
    for word in M.printable(paragraph):gmatch("[^ ]+") do
      if line ~= "" and M.cells(line) + 1 + M.cells(word) > width then
        lines[#lines + 1], line = line, ""
      end
      line = line == "" and word or line .. " " .. word
      while M.cells(line) > width do
        lines[#lines + 1] = head(line, width)
        line = line:sub(#lines[#lines] + 1)
      end
    end
    lines[#lines + 1] = line
  end
  return lines
end

---@param text string
---@param width integer
---@param group? string
---@return cnfls.Line[]
function M.paragraph(text, width, group)
  return vim.tbl_map(function(line)
    return { { line, group } }
  end, M.wrap(text, width))
end

--- Sets pieces one after another, and starts a new line where the next does not fit.
---@param pieces cnfls.Line[]
---@param width integer
---@return cnfls.Line[]
function M.flow(pieces, width)
  local lines = {}
  for _, piece in ipairs(pieces) do
    local last = lines[#lines]
    if last and M.width(last) + 2 + M.width(piece) <= width then
      table.insert(last, { "  " })
      vim.list_extend(last, piece)
    else
      table.insert(lines, M.cut(piece, width))
    end
  end
  return lines
end

--- Gives each span the fields that it does not have yet.
---@param line cnfls.Line
---@param fields table
---@return cnfls.Line
function M.tag(line, fields)
  for _, span in ipairs(line) do
    for name, value in pairs(fields) do
      span[name] = span[name] or value
    end
  end
  return line
end

--- With thousands set apart, or at most two decimals.
---@param number number
---@return string
function M.number(number)
  if number % 1 ~= 0 and math.abs(number) < 100 then
    return (("%.2f"):format(number):gsub("%.?0+$", ""))
  end
  local grouped = ("%.0f"):format(number):reverse():gsub("(%d%d%d)", "%1,"):reverse()
  return (grouped:gsub("^(-?),", "%1"))
end

--- A button for each action, with its key, in lines of at most this width.
---@param actions cnfls.Action[]
---@param width integer
---@return cnfls.Line[]
function M.buttons(actions, width)
  local buttons = vim.tbl_map(function(action)
    return M.tag({ { action.key, "CnflsKey" }, { " " .. action.title } }, { action = action })
  end, actions)
  return M.flow(buttons, width)
end

return M
