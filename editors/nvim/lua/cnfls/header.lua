--- The verdict and the code lenses, as virtual text after the header or first statement.
--- Neovim's own display of lenses visits every line, which takes seconds in a large file.
local banner = require("cnfls.banner")
local mouse = require("cnfls.mouse")
local status = require("cnfls.status")

local M = {}

local namespace = vim.api.nvim_create_namespace("cnfls.header")

local CLICK = "cnfls: press the verdict or a lens"

--- The lens has this sentence of the verdict's diagnostic in a shorter form.
local TOGETHER = " That is about [%w, ]+ taken together%."

--- Verdict diagnostics, and the look that each takes.
---@type table<string, cnfls.Verdict>
local VERDICTS = {
  sat = "sat",
  valid = "sat",
  entailed = "sat",
  refuted = "sat",
  unsat = "unsat",
  ["not-entailed"] = "unsat",
  unknown = "unknown",
  ["unfinished-refutation"] = "unknown",
}

--- The lenses of the newest text, by buffer.
---@type table<integer, lsp.CodeLens[]>
local lenses = {}
--- The texts that can be clicked, and their commands, by buffer.
---@type table<integer, table<string, lsp.Command>>
local buttons = {}

---@param buf integer
function M.clear(buf)
  lenses[buf], buttons[buf] = nil, nil
  banner.follow(buf, nil)
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
end

--- The verdicts, unless the user's own configuration already shows diagnostics in the text.
---@param client vim.lsp.Client
---@param buf integer
---@return vim.Diagnostic[]
local function verdicts(client, buf)
  if vim.diagnostic.config().virtual_text == true then
    return {}
  end
  local ours = vim.diagnostic.get(buf, { namespace = vim.lsp.diagnostic.get_namespace(client.id) })
  return vim.tbl_filter(function(diagnostic)
    return VERDICTS[diagnostic.code] ~= nil
  end, ours)
end

---@param buf integer
---@return lsp.Command
local function open_solution(buf)
  local arguments = { { uri = vim.uri_from_bufnr(buf) } }
  return { title = "Solution", command = "cnfls.openSolution", arguments = arguments }
end

--- One label for the verdict's diagnostic and its lens, where one of them repeats the other.
---@param label string The diagnostic's sentences, after their symbol.
---@param title string The lens's.
---@param current cnfls.Status
---@return string?
local function merged(label, title, current)
  local symbol, first, rest = label:gsub(TOGETHER, ""):match("^( %S+ )([^.]*)(.*)$")
  local is_plain = first:find("%f[%a][Ss]atisfiable$")
    or label:find(TOGETHER) and first == "Unsatisfiable"
  if is_plain then
    -- The lens says more, such as the number of models.
    return symbol .. title .. (rest == "." and "" or rest)
  end
  return label:find(current.text, 1, true) and label or nil
end

---@param client vim.lsp.Client
---@param buf integer
local function draw(client, buf)
  ---@type table<integer, [string, string][]>
  local chunks = vim.defaulttable(function()
    return {}
  end)
  local current = status.get(buf)
  buttons[buf] = {}
  for _, diagnostic in ipairs(verdicts(client, buf)) do
    local look = status.looks[VERDICTS[diagnostic.code]]
    local sentence = diagnostic.message:match("^[^\n]*")
    local label = (" %s %s"):format(look.symbol, sentence)
    table.insert(chunks[diagnostic.lnum], { label, look.group })
    buttons[buf][label] = open_solution(buf)
  end
  for index, lens in ipairs(lenses[buf] or {}) do
    local line, title = chunks[lens.range.start.line], lens.command.title
    local opens_panel = lens.command.command == "cnfls.openSolution"
    local is_verdict = index == 1 and line[1] and current and opens_panel
    local both = is_verdict and merged(line[1][1], title, assert(current))
    if both then
      line[1][1], buttons[buf][both] = both, lens.command
    else
      table.insert(line, { #line > 0 and " │ " or " ", "LspCodeLensSeparator" })
      table.insert(line, { title, "LspCodeLens" })
      buttons[buf][title] = lens.command.command ~= "" and lens.command or nil
    end
  end
  vim.api.nvim_buf_clear_namespace(buf, namespace, 0, -1)
  for line, text in pairs(chunks) do
    local mark = { virt_text = text, hl_mode = "combine", strict = false }
    vim.api.nvim_buf_set_extmark(buf, namespace, line, 0, mark)
  end
  banner.follow(buf, vim.fn.min(vim.tbl_keys(chunks)))
end

--- Runs the lens or verdict that was clicked, if any.
---@param client vim.lsp.Client
---@param buf integer
local function click(client, buf)
  if not buttons[buf] then
    return
  elseif banner.is_clicked(buf) then
    return client:exec_cmd(open_solution(buf), { bufnr = buf })
  end
  for label, command in pairs(buttons[buf]) do
    if mouse.is_on_label(label) then
      return client:exec_cmd(command, { bufnr = buf })
    end
  end
end

---@param client vim.lsp.Client
---@param buf integer
local function refresh(client, buf)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buf) } }
  client:request("textDocument/codeLens", params, function(_, result, context)
    local is_current = context.version == vim.lsp.util.buf_versions[buf]
    if is_current and vim.lsp.buf_is_attached(buf, client.id) then
      lenses[buf] = result
      -- Before 0.12, `vim.lsp.codelens.run()` finds only the lenses that were saved for it.
      if vim.fn.has("nvim-0.12") == 0 then
        vim.lsp.codelens.save(result, buf, client.id)
      end
      draw(client, buf)
    end
  end, buf)
end

---@param client vim.lsp.Client
function M.refresh_all(client)
  for buf in pairs(client.attached_buffers) do
    refresh(client, buf)
  end
end

---@param client vim.lsp.Client
---@param buf integer
function M.attach(client, buf)
  local mapping = vim.api.nvim_buf_call(buf, function()
    return vim.fn.maparg("<LeftRelease>", "n", false, true)
  end)
  -- A mapping of the user's own stays.
  if not next(mapping) or mapping.desc == CLICK then
    vim.keymap.set("n", "<LeftRelease>", function()
      click(client, buf)
    end, { buffer = buf, desc = CLICK })
  end
  vim.api.nvim_create_autocmd("DiagnosticChanged", {
    group = vim.api.nvim_create_augroup("cnfls.header." .. buf, {}),
    buffer = buf,
    callback = vim.schedule_wrap(function()
      if vim.lsp.buf_is_attached(buf, client.id) then
        refresh(client, buf)
      end
    end),
  })
  refresh(client, buf)
end

return M
