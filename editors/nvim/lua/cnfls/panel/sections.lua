--- Lays out a view's sections: titles, pages, and columns where there is room.
local text = require("cnfls.panel.text")

local M = {}

---@type table<string, fun(section: cnfls.Section, frame: cnfls.Frame): cnfls.Line[]>
local WIDGETS = {
  note = require("cnfls.panel.widgets.note"),
  table = require("cnfls.panel.widgets.table"),
  tree = require("cnfls.panel.widgets.tree"),
  graph = require("cnfls.panel.widgets.graph"),
  implications = require("cnfls.panel.widgets.implications"),
  plot = require("cnfls.panel.widgets.plot"),
  grids = require("cnfls.panel.widgets.grids"),
}

local GUTTER = 3
local LEAST_WIDTH, DRAWING_WIDTH, MOST_WIDTH = 24, 40, 48
local TABLE_ROWS, DRAWING_LINES = 8, 18

--- What the user has done to the sections.
---@class cnfls.Layout
---@field windows table<string, cnfls.Window>
---@field pages table<string, {offset: integer, total: integer}> As last drawn.
---@field widths table<string, integer> The most that each has asked for.
---@field zoomed? string The section that has the panel to itself.
---@field style cnfls.Style

---@param style? cnfls.Style
---@return cnfls.Layout
function M.new_layout(style)
  return { windows = {}, pages = {}, widths = {}, style = style or {} }
end

--- Gives each section a window of the right height.
---@param layout cnfls.Layout
---@param sections cnfls.Section[]
---@param height integer The lines that a zoomed section may take.
---@return boolean changed
function M.fit_windows(layout, sections, height)
  local changed = false
  for _, section in ipairs(sections) do
    local window = layout.windows[section.id] or {}
    local limit = section.widget == "table" and TABLE_ROWS or DRAWING_LINES
    limit = layout.zoomed == section.id and math.max(height, limit) or limit
    changed = changed or window.limit ~= limit
    layout.windows[section.id], window.limit = window, limit
  end
  return changed
end

--- The page of a drawing that the user turned to, or else the one with the last current node.
---@param lines cnfls.Line[]
---@param window cnfls.Window
---@return integer offset
local function page_of(lines, window)
  local focus = 0
  for index, line in ipairs(lines) do
    focus = vim.tbl_get(line, 1, "item", "current") and index or focus
  end
  local offset = window.offset or focus + 3 - window.limit
  return math.max(math.min(offset, #lines - window.limit), 0)
end

---@param section cnfls.Section
---@param layout cnfls.Layout
---@param width integer
---@return cnfls.Line[]
local function body(section, layout, width)
  local window = layout.windows[section.id]
  local frame = { width = width, window = window, style = layout.style }
  local lines = WIDGETS[section.widget](section, frame)
  local page, shown = { offset = 0, total = 0 }, 0
  if section.widget == "table" then
    page, shown = { offset = section.offset, total = section.total }, #section.rows
  elseif section.nodes then
    page = { offset = page_of(lines, window), total = #lines }
    lines = vim.list_slice(lines, page.offset + 1, page.offset + window.limit)
    shown = #lines
  end
  layout.pages[section.id] = page
  if shown < page.total then
    local range = { page.offset + 1, page.offset + shown, page.total }
    table.insert(lines, {
      { ("  %s–%s of %s "):format(unpack(vim.tbl_map(text.number, range))), "CnflsMuted" },
      { " K▴", page.offset > 0 and "CnflsKey" or "CnflsRule", control = "previous_page" },
      { " J▾", range[2] < page.total and "CnflsKey" or "CnflsRule", control = "next_page" },
    })
  end
  return #lines > 0 and lines or { { { "  nothing yet", "CnflsMuted" } } }
end

--- A section under its title, each line at most `width` cells.
---@param section cnfls.Section
---@param layout cnfls.Layout
---@param width integer
---@return cnfls.Line[]
local function block(section, layout, width)
  local is_hidden = layout.windows[section.id].hidden
  local title = (is_hidden and "▸ " or "▾ ") .. section.title .. " "
  local heading =
    { { title, "CnflsTitle" }, { ("─"):rep(width - text.cells(title)), "CnflsRule" } }
  local lines = { text.tag(heading, { control = "hide" }) }
  if is_hidden then
    return lines
  end
  vim.list_extend(lines, layout.style.preface and layout.style.preface(section, width) or {})
  return vim.list_extend(lines, body(section, layout, width))
end

--- The cells that a section asks for. It never shrinks, so that columns do not jump about in a run.
---@param section cnfls.Section
---@param layout cnfls.Layout
---@return integer
local function wanted_width(section, layout)
  local width = math.max(layout.widths[section.id] or 0, LEAST_WIDTH, text.cells(section.title) + 3)
  if section.widget == "table" then
    local frame = { width = MOST_WIDTH, window = layout.windows[section.id], style = {} }
    for _, line in ipairs(WIDGETS.table(section, frame)) do
      width = math.max(width, text.width(line))
    end
  else
    width = math.max(width, DRAWING_WIDTH)
  end
  layout.widths[section.id] = width
  return width
end

--- Sections that go side by side, and the cells that they leave over.
---@class cnfls.Shelf
---@field sections cnfls.Section[]
---@field spare integer

---@param sections cnfls.Section[]
---@param layout cnfls.Layout
---@param width integer
---@return cnfls.Shelf[]
local function shelves(sections, layout, width)
  local all = {}
  for _, section in ipairs(sections) do
    local last, wanted = all[#all], wanted_width(section, layout)
    local is_neighbour = last and section.row and section.row == last.sections[1].row
    if is_neighbour and GUTTER + wanted <= last.spare then
      table.insert(last.sections, section)
      last.spare = last.spare - GUTTER - wanted
    else
      table.insert(all, { sections = { section }, spare = width - wanted })
    end
  end
  return all
end

---@param shelf cnfls.Shelf
---@param layout cnfls.Layout
---@return cnfls.Line[]
local function side_by_side(shelf, layout)
  local blocks, shares, height, lines = {}, {}, 0, {}
  for index, section in ipairs(shelf.sections) do
    local extra = math.floor((shelf.spare + index - 1) / #shelf.sections)
    shares[index] = layout.widths[section.id] + extra
    blocks[index] = block(section, layout, shares[index])
    height = math.max(height, #blocks[index])
  end
  for row = 1, height do
    lines[row] = {}
    for index, section in ipairs(shelf.sections) do
      local part = blocks[index][row] or {}
      -- A board cannot be turned page by page, so a wide one scrolls sideways.
      part = section.grids and part or text.cut(part, shares[index])
      local blanks = index < #blocks and shares[index] + GUTTER - text.width(part) or 0
      table.insert(part, { (" "):rep(blanks), item = vim.tbl_get(part, #part, "item") })
      vim.list_extend(lines[row], text.tag(part, { section = section, row = row }))
    end
  end
  return lines
end

---@param sections cnfls.Section[]
---@param layout cnfls.Layout
---@param width integer
---@return cnfls.Line[]
function M.draw(sections, layout, width)
  local zoomed = vim.iter(sections):find(function(section)
    return section.id == layout.zoomed
  end)
  local lines = {}
  for _, shelf in ipairs(shelves(zoomed and { zoomed } or sections, layout, width)) do
    table.insert(lines, {})
    vim.list_extend(lines, side_by_side(shelf, layout))
  end
  return lines
end

return M
