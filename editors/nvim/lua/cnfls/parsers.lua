--- The optional tree-sitter parsers. Without them the Vim syntax files give the colours.
local M = {}

--- Tree-sitter parses a whole file, where Vim syntax looks only at the screen.
local MAX_BYTES = 1024 * 1024

local this_file = debug.getinfo(1, "S").source:sub(2)
local grammars = vim.fs.normalize(vim.uv.fs_realpath(this_file) .. "/../../../../../grammars")

---@param language string
---@return boolean
function M.is_present(language)
  return vim.treesitter.language.add(language) == true
end

---@param buf integer
function M.start(buf)
  local bytes = vim.api.nvim_buf_get_offset(buf, vim.api.nvim_buf_line_count(buf))
  if bytes <= MAX_BYTES and M.is_present(vim.bo[buf].filetype) then
    vim.treesitter.start(buf)
  end
end

--- Compiles the parsers into a folder on the runtime path.
---@return string folder
function M.build()
  local compiler = vim.env.CC or "cc"
  if vim.fn.executable(compiler) == 0 then
    error(("The parsers need a C compiler, and `%s` is not on PATH."):format(compiler), 0)
  end
  local folder = vim.fn.stdpath("data") .. "/site/parser"
  vim.fn.mkdir(folder, "p")
  for language in pairs(require("cnfls.filetypes").comments) do
    local source = ("%s/tree-sitter-%s/src"):format(grammars, language)
    local library = ("%s/%s.so"):format(folder, language)
    local command = { compiler, "-shared", "-fPIC", "-O1", "-I", source, "-o", library .. ".new" }
    local done = vim.system(vim.list_extend(command, { source .. "/parser.c" })):wait()
    if done.code ~= 0 then
      error(("The %s parser did not compile:\n%s"):format(language, done.stderr), 0)
    end
    -- Writing over a library that is loaded would crash the editors that use it.
    assert(vim.uv.fs_rename(library .. ".new", library))
  end
  -- Neovim remembers which folders of the runtime path exist until the option is set.
  vim.o.runtimepath = vim.o.runtimepath
  return folder
end

return M
