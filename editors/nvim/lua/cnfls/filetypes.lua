--- Which files are ours. MySQL and OpenSSL use `.cnf` too, so that name is judged by its content.
local M = {}

--- Comment leaders by filetype; the first is the one that `gc` writes.
---@type table<string, string[]>
M.comments = { dimacs = { "c" }, formula = { "%", "#", "//" }, limboole = { "%" } }

local HEAD_LINES = 1000
--- A section, an include or a setting. A key of one letter would match the comment `c ====`.
local STATEMENTS = { "%[%s*%a", "[!.]include", "%.pragma", "[%w_.%-][%w_.%-]+%s*=" }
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

---@param buf integer
---@return string[]
local function head(buf)
  return vim.tbl_filter(function(line)
    return line:find("%S") ~= nil
  end, vim.api.nvim_buf_get_lines(buf, 0, HEAD_LINES, false))
end

--- The server and the VS Code extension have this rule too. Tests hold all three to the same cases.
---@param lines string[] None is blank.
---@return boolean
local function is_configuration(lines)
  local has_header = vim.iter(lines):any(function(line)
    return line:match(HEADER) ~= nil
  end)
  local first = vim.iter(lines):find(function(line)
    return not line:match("^%s*[#;]")
  end)
  return not has_header
    and vim.iter(STATEMENTS):any(function(pattern)
      return first == nil or first:match("^%s*" .. pattern) ~= nil
    end)
end

---@param path string
---@param buf? integer
---@return string?
local function detect_cnf(path, buf)
  local lines = buf and head(buf) or {}
  if #lines == 0 then
    return not is_named_like_configuration(path) and "dimacs" or nil
  end
  return not is_configuration(lines) and "dimacs" or nil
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
  local first = vim.iter(head(buf)):find(function(line)
    return not line:match("^%s*c")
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
