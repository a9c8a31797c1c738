local expect = require("expect")

-- The cases of a file in tree-sitter's corpus format.
local function corpus(path)
  local cases, text = {}, vim.fn.readblob(path) .. "\n===\n"
  for title, source, tree in text:gmatch("=\n([^\n]+)\n=+\n\n(.-)\n\n%-%-%-+\n\n(.-)\n+=") do
    table.insert(cases, { title = title, source = source, tree = tree:gsub("%s+", " ") })
  end
  expect.equal(#cases, select(2, text:gsub("\n%(source_file", "")))
  return cases
end

local function captures_at(editor, line, column)
  return editor:call(function(row, byte)
    vim.treesitter.get_parser():parse()
    return vim.tbl_map(function(found)
      return found.capture
    end, vim.treesitter.get_captures_at_pos(0, row, byte))
  end, line - 1, column - 1)
end

-- Under each line stands a letter of KINDS for each of its characters. Names are left blank.
local COLOURED = [==[
let N = 8 % size
kkk   o n ######
let Edges = {
kkk       o p
(1,2), (N,10),
pnpnpp p pnnpp
}
p
-a -> 1 /\ x1 \/ door
o  oo c oo    oo
rows: for r in 1..N, (a,b) in Edges
llllp kkk   kk noo p p p p kk
  if r mod 2 != 0 and a not in N..N: !q[r+1,b]' | 0
  kk   ooo n oo n ooo   ooo kk  oo p o p onp p  o c
h: goal atmost(N-1, x[i] for i in 1..2, j in {3}, true) & any(a.b)
lp kkkk kkkkkkp onp  p p kkk   kk noonp   kk pnpp ccccp o kkkp   p
for & let | in | if | all -> any & exactly | mod | x.or
    o     o    o    o     oo     o         o     o
for t in T: goal[t]
kkk   kk  p     p p
let or goal[1]
    oo     pnp
goal -> AND | NOT
     oo     o
12: NOT [p AND q] ⊃ ∼r
llp ooo p  ooo  p o o
And(a, Not(on(b,2))) == If
ooop p ooop  p pnppp oo
$\neg x_{1,2} \lor \left(\top \to \alpha\right) \iff \mathit{rain}$
 oooo   pnpnp oooo ppppppcccc ooo       ppppppp oooo
p_{\text{mon},\alpha} \lor q
  p          p      p oooo
{{p, ¬q}, □}, p \vdash q
pp p o pp cpp   kkkkkk
]==]

-- Tree-sitter's captures and Vim's highlight groups.
local KINDS = {
  keyword = "k",
  operator = "o",
  number = "n",
  boolean = "c",
  label = "l",
  punctuation = "p",
  delimiter = "p",
  comment = "#",
}

local function expect_colours(editor, source_of_colours)
  local source = COLOURED:gsub("([^\n]*\n)[^\n]*\n", "%1")
  editor:open("coloured.formula", source)
  local shown = editor:call(function(kinds, field)
    if field == "treesitter" then
      assert(not vim.treesitter.get_parser():parse()[1]:root():has_error())
    end
    local text = ""
    for row, line in ipairs(vim.fn.getline(1, "$")) do
      local letters = vim.tbl_map(function(byte)
        local found = table.remove(vim.inspect_pos(0, row - 1, byte - 1)[field]) or {}
        local group = found.capture or vim.fn.execute("highlight " .. (found.hl_group or "Normal"))
        return kinds[(group:match("links to (%a+)") or group:match("%a+")):lower()] or " "
      end, vim.str_utf_pos(line))
      text = text .. line .. "\n" .. table.concat(letters):gsub(" +$", "") .. "\n"
    end
    return text
  end, KINDS, source_of_colours)
  local diff = vim.text.diff or vim.diff
  assert(shown == COLOURED, source_of_colours .. " differs:\n" .. diff(COLOURED, shown))
end

return function(test)
  test("Vim syntax and tree-sitter colour templates and pasted notations alike", function(editor)
    expect_colours(editor, "syntax")
    editor:command("bwipeout | Cnfls build-parsers")
    expect_colours(editor, "treesitter")
  end)

  test("the committed parsers compile, pass their corpus and give colours", function(editor)
    editor:command("Cnfls build-parsers")
    expect.holds(editor:told(), "Built the parsers")
    for _, language in ipairs({ "dimacs", "formula", "limboole" }) do
      local path = "%s/grammars/tree-sitter-%s/test/corpus/%s.txt"
      local cases = corpus(path:format(editor.root, language, language))
      assert(#cases >= 3)
      for _, case in ipairs(cases) do
        local tree = editor:call(function(source, name)
          return vim.treesitter.get_string_parser(source, name):parse()[1]:root():sexpr()
        end, case.source .. "\n", language)
        expect.equal({ case.title, tree }, { case.title, case.tree })
      end
    end

    editor:open("a.cnf", "p cnf 2 1\n1 -2 0\n")
    expect.equal(captures_at(editor, 1, 3), { "keyword" })
    expect.equal(captures_at(editor, 2, 3), { "variable.negated" })
    editor:open("a.formula", "h: a → b\n")
    expect.equal(captures_at(editor, 1, 1), { "label" })
    expect.equal(captures_at(editor, 1, 6), { "operator" })
    editor:open("a.boole", "a-b\n")
    expect.equal(captures_at(editor, 1, 2), { "variable" })

    editor:open("large.cnf", ("c a file too large to parse whole\n"):rep(40000) .. "1 0\n")
    expect.equal(editor:eval("[get(b:, 'ts_highlight'), &syntax]"), { 0, "dimacs" })
  end)
end
