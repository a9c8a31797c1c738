local expect = require("expect")

-- A section as the panel draws it, without its title.
local function drawn(editor, section, width)
  return editor:call(function(given, room)
    local sections = require("cnfls.panel.sections")
    local layout, all =
      sections.new_layout(), { vim.tbl_extend("keep", given, { id = "a", title = "A" }) }
    sections.fit_windows(layout, all, 0)
    return vim.tbl_map(function(line)
      local parts = vim.tbl_map(function(span)
        return span[1]
      end, line)
      return (table.concat(parts):gsub("%s+$", ""))
    end, vim.list_slice(sections.draw(all, layout, room), 3))
  end, section, width)
end

local function node(label, parents, fields)
  return vim.tbl_extend("keep", fields or {}, { label = label, parents = parents, tone = "plain" })
end

return function(test)
  test("a tree is top-down where it fits, and else an outline", function(editor)
    local tree = {
      widget = "tree",
      nodes = {
        node("start", {}, { current = true }),
        node("rain", { 0 }, { tone = "conflict", detail = "wet" }),
        node("¬rain", { 0 }, { current = true }),
        node("cold", { 2 }),
      },
    }
    expect.equal(drawn(editor, tree, 40), {
      "      start",
      "     ╭──┺━━━┓",
      "  ✗ rain  ¬rain",
      "    wet     │",
      "          cold",
    })
    expect.equal(
      drawn(editor, tree, 12),
      { " start", " ┠─✗ rain  …", " ┗━¬rain", "   ╰─cold" }
    )
  end)

  test("a deep tree stays within the window, and shows the current node", function(editor)
    local nodes = { node("root", {}) }
    for depth = 1, 399 do
      table.insert(nodes, node("x" .. depth, { depth - 1 }, { current = depth <= 300 }))
    end
    local lines = drawn(editor, { widget = "tree", nodes = nodes }, 40)
    assert(#lines < 25)
    expect.holds(table.concat(lines), "x300")
    expect.holds(lines[#lines], "of 400")
  end)

  test("a graph keeps a lane for a premise that is used again", function(editor)
    local nodes =
      { node("a", {}), node("b", {}), node("c", { 0, 1 }), node("d", {}), node("e", { 2, 3 }) }
    table.insert(nodes, node("f", { 4, 1 }))
    expect.equal(drawn(editor, { widget = "graph", nodes = nodes }, 40), {
      "  ○       a",
      "  │ ○     b",
      "  ●─┤     c",
      "  │ │ ○   d",
      "  ●─│─╯   e",
      "  ●─╯     f",
    })
  end)

  test("a plot joins its points", function(editor)
    local series = { { name = "clauses", points = {} } }
    for step = 0, 1000, 50 do
      table.insert(series[1].points, { step, step * 6 / 5 })
    end
    local lines = drawn(editor, { widget = "plot", x = "step", series = series }, 29)
    expect.holds(lines[1], "clauses  now 1,200")
    assert(lines[2]:match("^  1,200 ┤⠀+") and not vim.endswith(lines[2], "⠀"), lines[2])
    assert(not lines[#lines - 2]:match("┤⠀"), lines[#lines - 2])
    expect.equal(lines[#lines], "         0         step 1,000")
  end)

  test("a plot of a few points is their numbers", function(editor)
    local series = {
      { name = "conflicts", points = { { 2, 1 }, { 3, 2 }, { 10, 3 } } },
      { name = "depth", points = { { 2, 2 }, { 3, 1 }, { 10, 4 } } },
    }
    expect.equal(
      drawn(editor, { widget = "plot", x = "step", series = series }, 40),
      { "  step        2   3  10", "  conflicts   1   2   3", "  depth       2   1   4" }
    )
  end)

  test("a table cuts text, never numbers", function(editor)
    local section = {
      widget = "table",
      columns = { { title = "name" }, { title = "count", numeric = true } },
      total = 2000,
      offset = 8,
      rows = { { cells = { "雨が降っている\n日", "1234567" }, tone = "unit" } },
    }
    expect.equal(
      drawn(editor, section, 22),
      { "  name           count", "! 雨が降って…  1234567", "  9–9 of 2,000  K▴ J▾" }
    )
  end)
end
