--- New buffers with generated formulas, or with the starter of a formula file.
local client = require("cnfls.client")

local M = {}

---@class cnfls.Parameter
---@field name string
---@field title string
---@field default? integer Without one, it may be left out.

---@type table<string, cnfls.Parameter[]>
local PARAMETERS = {
  random = {
    { name = "k", title = "literals a clause", default = 3 },
    { name = "n", title = "variables", default = 20 },
    { name = "m", title = "clauses", default = 85 },
    { name = "seed", title = "seed" },
  },
  pigeonhole = { { name = "holes", title = "holes", default = 4 } },
}

---@param stem string
---@param extension string
---@return string
local function unused_name(stem, extension)
  local name, number = ("%s.%s"):format(stem, extension), 1
  while vim.uv.fs_lstat(name) or vim.fn.bufexists(name) == 1 do
    number = number + 1
    name = ("%s-%d.%s"):format(stem, number, extension)
  end
  return name
end

--- Opens the formula under an unused name; nothing is written until the user saves it.
---@param stem string
---@param filetype "dimacs"|"formula"
---@param text string
local function open(stem, filetype, text)
  local buf = vim.api.nvim_create_buf(true, false)
  vim.api.nvim_buf_set_name(buf, unused_name(stem, filetype == "dimacs" and "cnf" or "formula"))
  vim.api.nvim_buf_set_lines(buf, 0, -1, false, vim.split(text, "\n", { trimempty = true }))
  if vim.wo.winfixbuf then
    vim.cmd("topleft split")
  end
  vim.cmd("hide buffer " .. buf)
  vim.bo[buf].filetype = filetype
end

--- The cursor goes to the first example, which follows the empty line.
function M.starter()
  client.request("cnfls/generate", { kind = "starter" }, nil, function(result)
    open("new", "formula", result.text)
    vim.fn.cursor(vim.fn.search("^$", "nw") + 1, 1)
  end)
end

--- Asks for the numbers when none is given.
---@param kind "random"|"pigeonhole"
---@param words string[]
function M.new(kind, words)
  local titles, defaults = {}, {}
  for index, parameter in ipairs(PARAMETERS[kind]) do
    titles[index] = parameter.default and parameter.title or ("[%s]"):format(parameter.title)
    defaults[index] = parameter.default
  end
  local wanted = table.concat(titles, ", ")
  if #words == 0 then
    local question = { prompt = wanted .. ": ", default = table.concat(defaults, " ") }
    return vim.ui.input(question, function(answer)
      if answer and answer:find("%S") then
        vim.cmd.Cnfls(kind, answer)
      end
    end)
  end
  local params = { kind = kind }
  for index, parameter in ipairs(PARAMETERS[kind]) do
    local word = words[index]
    -- Neovim writes JSON numbers with 14 digits.
    local is_number = word and word:match("^%d+$") and #word <= 14
    if #words > #titles or not is_number and (word or parameter.default) then
      error(("`%s` takes whole numbers: %s."):format(kind, wanted), 0)
    end
    params[parameter.name] = tonumber(word)
  end
  client.request("cnfls/generate", params, nil, function(result)
    open(kind, "dimacs", result.text)
  end)
end

return M
