--- Compares a file's solutions with those of another file, or of its earlier text.
local client = require("cnfls.client")
local menu = require("cnfls.menu")
local solution = require("cnfls.solution")
local untitled = require("cnfls.untitled")

local M = {}

---@alias cnfls.DiffSource {version: "git"|"saved"} | {other: string}

--- The words that `:Cnfls diff` takes in place of a file.
M.versions = { "git", "saved" }

---@param word string
---@return cnfls.DiffSource
local function source_named(word)
  if vim.list_contains(M.versions, word) then
    return { version = word }
  end
  local path = vim.fs.abspath(vim.fs.normalize(word, { expand_env = false }))
  return { other = vim.uri_from_fname(path) }
end

---@param buf integer
---@param source cnfls.DiffSource
local function start(buf, source)
  -- Opening the panel may close an old one, which would end the comparison, so that comes first.
  solution.open(buf)
  client.request(
    "cnfls/diff",
    vim.tbl_extend("error", source, { uri = vim.uri_from_bufnr(buf) }),
    buf
  )
end

---@param buf integer
local function ask(buf)
  local items = untitled.is_untitled(buf) and {}
    or {
      { title = "Git's last version", source = { version = "git" } },
      { title = "The saved text", source = { version = "saved" } },
    }
  for _, open in ipairs(client.open_files()) do
    if open.buf ~= buf then
      table.insert(items, { title = open.title, source = { other = vim.uri_from_bufnr(open.buf) } })
    end
  end
  table.insert(items, { title = "Another file…" })
  menu.pick("Compare the solutions with", items, function(item)
    if item.source then
      return start(buf, item.source)
    end
    vim.ui.input({ prompt = "File to compare with: ", completion = "file" }, function(typed)
      if typed and typed ~= "" then
        start(buf, source_named(typed))
      end
    end)
  end)
end

---@param buf integer
---@param word string A path, `git` or `saved`; empty if none was given.
function M.run(buf, word)
  if word == "" then
    ask(buf)
  else
    start(buf, source_named(word))
  end
end

return M
