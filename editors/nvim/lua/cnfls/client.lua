--- The one language client that serves all buffers.
local diagnostics = require("cnfls.diagnostics")
local filetypes = require("cnfls.filetypes")
local header = require("cnfls.header")
local hints = require("cnfls.hints")
local large_files = require("cnfls.large_files")
local notify = require("cnfls.notify")
local occurrences = require("cnfls.occurrences")
local results = require("cnfls.results")
local server = require("cnfls.server")
local settings = require("cnfls.settings")
local placeholder_client = require("cnfls.placeholder_client")
local status = require("cnfls.status")
local sync = require("cnfls.sync")
local untitled = require("cnfls.untitled")

local M = {}

local START_TIMEOUT_MS = 20000

---@type integer?
local client_id
--- The last reason for having no server, which is shown once rather than for every file.
---@type string?
local reported
--- The buffers that the client is attached to.
---@type table<integer, true>
local served = {}

---@return vim.lsp.Client?
function M.get()
  local client = client_id and vim.lsp.get_client_by_id(client_id)
  return client and not client:is_stopped() and client or nil
end

---@return lsp.ClientCapabilities
local function capabilities()
  local all = vim.lsp.protocol.make_client_capabilities()
  all.experimental = { cnfls = true, cnflsSolution = true }
  -- Neovim does not declare this, and without it edits carry no version.
  all.workspace.workspaceEdit.documentChanges = true
  all.workspace.codeLens = { refreshSupport = true }
  -- Neovim shows the backslashes and table rules of Markdown, so plain text reads better.
  all.textDocument.hover.contentFormat = { "plaintext" }
  return all
end

---@param program string
---@return vim.lsp.ClientConfig
local function configuration(program)
  return {
    name = "cnfls",
    cmd = { program, "--stdio" },
    capabilities = capabilities(),
    init_options = settings.all(),
    settings = { cnfls = settings.all() },
    flags = { debounce_text_changes = 30 },
    commands = {
      ["cnfls.openWorkbench"] = function(command)
        local target = command.arguments[1]
        require("cnfls.workbench").open(vim.uri_to_bufnr(target.uri), target.engine)
      end,
      ["cnfls.openSolution"] = function(command)
        require("cnfls.solution").open(vim.uri_to_bufnr(command.arguments[1].uri))
      end,
      ["cnfls.explain"] = function(command)
        require("cnfls.actions").explain(vim.uri_to_bufnr(command.arguments[1].uri))
      end,
    },
    handlers = {
      ["cnfls/openUntitled"] = results.open_untitled,
      ["cnfls/solution/changed"] = function(_, params)
        require("cnfls.solution").follow(params.uri)
      end,
      ["cnfls/status"] = function(_, params)
        status.receive(params)
      end,
      ["cnfls/trace/events"] = function(_, params)
        require("cnfls.workbench").receive(params)
      end,
      ["textDocument/publishDiagnostics"] = function(_, params, context)
        diagnostics.receive(assert(vim.lsp.get_client_by_id(context.client_id)), params)
      end,
      ["textDocument/inlayHint"] = hints.receive,
      ["window/showMessage"] = function(_, params)
        local is_problem = params.type <= vim.lsp.protocol.MessageType.Warning
        notify[is_problem and "warn" or "info"](params.message)
      end,
      ["window/showDocument"] = results.show_document,
      ["workspace/codeLens/refresh"] = function(_, _, context)
        header.refresh_all(assert(vim.lsp.get_client_by_id(context.client_id)))
        return vim.NIL
      end,
    },
    on_init = function(client)
      -- `:lsp restart` starts a client from this configuration without asking the plugin.
      client_id = client.id
      large_files.spare_requests(client)
      sync.correct_changes(client)
      diagnostics.configure(client)
      local problem = server.mismatch(vim.tbl_get(client, "server_info", "version"))
      if problem then
        notify.warn(problem)
      end
    end,
    on_attach = function(client, buf)
      served[buf] = true
      placeholder_client.release(buf)
      header.attach(client, buf)
      large_files.attach(client, buf)
      occurrences.attach(client, buf)
    end,
    on_exit = vim.schedule_wrap(function(code, signal, id)
      if id == client_id and vim.v.exiting == vim.NIL then
        vim.iter(vim.api.nvim_list_bufs()):each(M.detach)
        if code ~= 0 or (signal ~= 0 and signal ~= 15) then
          notify.warn(("%s ended unexpectedly. `:Cnfls restart` starts it again."):format(program))
        end
      end
    end),
  }
end

--- Starts the client, unless one is running or on its way.
---@param program string
---@param buf? integer A buffer to attach it to.
local function start(program, buf)
  client_id = vim.lsp.start(configuration(program), {
    bufnr = buf,
    attach = buf ~= nil,
    reuse_client = function(client, config)
      return client.name == config.name and not client:is_stopped()
    end,
  })
end

---@param buf integer
function M.attach(buf)
  if vim.bo[buf].buftype ~= "" then
    return
  end
  local program, problem = server.find()
  if not program then
    if problem ~= reported then
      vim.schedule(function()
        notify.warn(problem)
      end)
    end
    reported = problem
    return
  end
  reported = nil
  if vim.api.nvim_buf_get_name(buf) == "" then
    untitled.give_address(buf)
  end
  if not (client_id and vim.lsp.buf_is_attached(buf, client_id)) then
    -- Neovim opens a document as version 0, and applies an edit for that version to any later text.
    vim.lsp.util.buf_versions[buf] = vim.api.nvim_buf_get_changedtick(buf)
  end
  start(program, buf)
end

---@param buf integer
function M.detach(buf)
  if served[buf] and vim.api.nvim_buf_is_loaded(buf) then
    placeholder_client.hold(buf)
  end
  served[buf] = nil
  if M.get() and vim.lsp.buf_is_attached(buf, client_id) then
    vim.lsp.buf_detach_client(buf, client_id)
  end
  status.forget(buf)
  header.clear(buf)
  hints.forget(buf)
end

function M.restart()
  local old, bufs = M.get(), vim.tbl_filter(filetypes.is_ours, vim.api.nvim_list_bufs())
  vim.iter(bufs):each(M.detach)
  client_id, reported = nil, nil
  if old then
    old:stop()
  end
  vim.iter(bufs):filter(vim.api.nvim_buf_is_loaded):each(M.attach)
end

--- The client once it is ready, started if need be. Raises the reason when there is none.
---@return vim.lsp.Client
function M.ready()
  if not M.get() then
    local program, problem = server.find()
    start(program or error(problem, 0))
  end
  vim.wait(START_TIMEOUT_MS, function()
    return not M.get() or M.get().initialized == true
  end, 10)
  local client = M.get()
  return client and client.initialized and client
    or error("The server did not start. `:checkhealth cnfls` may say why.", 0)
end

--- Sends a request, and shows its error if it fails.
---@param method string
---@param params table
---@param buf? integer A buffer whose pending changes must reach the server first.
---@param on_result? fun(result: any)
function M.request(method, params, buf, on_result)
  M.ready():request(method, params, function(err, result)
    if err then
      notify.warn(err.message)
    elseif on_result then
      on_result(result)
    end
  end, buf)
end

--- The buffers that the server has open, oldest first, each with a title for a menu.
---@return {buf: integer, title: string}[]
function M.open_files()
  return vim.tbl_map(function(buf)
    return { buf = buf, title = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buf), ":~:.") }
  end, vim.fn.sort(vim.tbl_keys(M.ready().attached_buffers), "n"))
end

--- Cancels the requests in flight and all work that shows progress.
function M.cancel()
  local client = M.get()
  if not client then
    return
  end
  for token in pairs(client.progress.pending) do
    client:notify("window/workDoneProgress/cancel", { token = token })
  end
  for id, request in pairs(client.requests) do
    if request.type == "pending" then
      client:cancel_request(id)
    end
  end
end

settings.watch(function()
  local client = M.get()
  if client and client.config.cmd[1] == server.find() then
    client.settings = { cnfls = settings.all() }
    -- `:lsp restart` gives these to the next server.
    client.config.settings, client.config.init_options = client.settings, settings.all()
    client:notify("workspace/didChangeConfiguration", { settings = client.settings })
    header.refresh_all(client)
  else
    M.restart()
  end
end)

return M
