--- A read-only buffer of styled lines that knows what is under the cursor.
local text = require("cnfls.panel.text")

local namespace = vim.api.nvim_create_namespace("cnfls.canvas")

---@class cnfls.Canvas
---@field buf integer
---@field lines cnfls.Line[]
local Canvas = {}
Canvas.__index = Canvas

---@return cnfls.Canvas
function Canvas.new()
  local buf = vim.api.nvim_create_buf(false, true)
  vim.bo[buf].bufhidden = "wipe"
  vim.bo[buf].undolevels = -1
  vim.bo[buf].modeline = false
  vim.bo[buf].modifiable = false
  return setmetatable({ buf = buf, lines = {} }, Canvas)
end

--- Replaces buffer lines, with the arguments of `nvim_buf_set_lines`.
---@param first integer
---@param last integer
---@param strings string[]
function Canvas:write(first, last, strings)
  vim.bo[self.buf].modifiable = true
  vim.api.nvim_buf_set_lines(self.buf, first, last, false, strings)
  vim.bo[self.buf].modifiable = false
end

---@param lines cnfls.Line[]
function Canvas:paint(lines)
  self.lines = lines
  local strings = {}
  for row, line in ipairs(lines) do
    local parts = {}
    for index, span in ipairs(line) do
      parts[index] = text.printable(span[1])
    end
    strings[row] = table.concat(parts)
  end
  vim.api.nvim_buf_clear_namespace(self.buf, namespace, 0, -1)
  self:write(0, -1, strings)
  for row, line in ipairs(lines) do
    local byte = 0
    for _, span in ipairs(line) do
      if span[2] then
        local mark = { end_col = byte + #span[1], hl_group = span[2] }
        vim.api.nvim_buf_set_extmark(self.buf, namespace, row - 1, byte, mark)
      end
      byte = byte + #span[1]
    end
  end
end

--- The span at a cursor position, or the last one of its line.
---@param cursor [integer, integer]
---@return cnfls.Span
function Canvas:span_at(cursor)
  local line, byte = self.lines[cursor[1]] or {}, 0
  for _, span in ipairs(line) do
    byte = byte + #span[1]
    if cursor[2] < byte then
      return span
    end
  end
  return line[#line] or { "" }
end

--- The cursor position of the first span of each run of spans that are `wanted`.
---@param wanted fun(span: cnfls.Span): any A run ends where this gives another value.
---@return [integer, integer][]
function Canvas:find(wanted)
  local found = {}
  for row, line in ipairs(self.lines) do
    local byte, previous = 0, nil
    for _, span in ipairs(line) do
      local value = wanted(span)
      if value and value ~= previous then
        table.insert(found, { row, byte })
      end
      byte, previous = byte + #span[1], value
    end
  end
  return found
end

return Canvas
