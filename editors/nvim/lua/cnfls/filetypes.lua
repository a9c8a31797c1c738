--- Which files are ours. MySQL and OpenSSL use `.cnf` too, so that name is judged by its content.
local M = {}

--- Comment leaders by filetype; the first is the one that `gc` writes.
---@type table<string, string[]>
M.comments = { dimacs = { "c" }, formula = { "%", "#", "//" }, limboole = { "%" } }

local LINES_PER_READ = 1000
local HEADER = "^%s*p%s+%a*[ck]nf"

--- Whether a file with nothing to judge by is named like another program's configuration.
---@param path string
---@return boolean
local function is_named_like_configuration(path)
  local name = vim.fs.basename(path):lower()
  return name:match("^%.?my%.cnf$") ~= nil
    or vim.iter({ "mysql", "mariadb", "openssl", "/ssl/", "my%.cnf%.d/" }):any(function(word)
      return path:lower():find(word) ~= nil
    end)
end

--- True for DIMACS, false for anything else, and nil for a line that could be either.
---@param line string
---@return boolean?
local function judge(line)
  local start = line:sub(1, 200):match("^%s*(.*)")
  if start:match("^c[%w_.%-]+%s*=") then
    return false
  elseif start == "" or start:match("^c") then
    return nil
  end
  return start:match(HEADER) ~= nil
    or (start:match("^[xh{]?%s*[-+]?%d") ~= nil and not start:find("="))
end

--- True for a clause with a negated name, such as `-P11 B12`, and nil for one of plain names.
---@param line string
---@return boolean?
local function judge_names(line)
  local clause = " " .. line:sub(1, 200):gsub("¬", "~"):gsub("∨", "|"):gsub("∧", "&")
  if clause:match("^%s*!include") or not clause:match("^%s*[-~!(%a][-~!%w%s_,.|&()%[%]]*$") then
    return false
  end
  return clause:match("[%s(][-~!]%a") ~= nil or nil
end

---@param path string
---@param buf? integer
---@return string?
local function detect_cnf(path, buf)
  -- The header can follow tens of thousands of comments.
  for first = 0, buf and vim.api.nvim_buf_line_count(buf) or -1, LINES_PER_READ do
    for _, line in ipairs(vim.api.nvim_buf_get_lines(buf, first, first + LINES_PER_READ, false)) do
      local is_dimacs = judge(line)
      if is_dimacs == false then
        is_dimacs = judge_names(line)
      end
      if is_dimacs ~= nil then
        return is_dimacs and "dimacs" or nil
      end
    end
  end
  return not is_named_like_configuration(path) and "dimacs" or nil
end

function M.register()
  local extension = { cnf = detect_cnf, formula = "formula" }
  for _, name in ipairs({ "dimacs", "xcnf", "wcnf", "pcnf", "qdimacs", "icnf", "gcnf", "knf" }) do
    extension[name] = "dimacs"
  end
  extension.boole, extension.limboole = "limboole", "limboole"
  vim.filetype.add({ extension = extension })
end

--- Makes a buffer with neither a name nor a filetype DIMACS, if only comments precede a header.
---@param buf integer
function M.detect_unnamed(buf)
  if vim.bo[buf].filetype .. vim.bo[buf].buftype .. vim.api.nvim_buf_get_name(buf) ~= "" then
    return
  end
  local head = vim.api.nvim_buf_get_lines(buf, 0, LINES_PER_READ, false)
  local first = vim.iter(head):find(function(line)
    return judge(line) ~= nil
  end)
  if first and first:match(HEADER) then
    vim.bo[buf].filetype = "dimacs"
  end
end

---@param buf integer
---@return boolean
function M.is_ours(buf)
  return M.comments[vim.bo[buf].filetype] ~= nil
end

return M
