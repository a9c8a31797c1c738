--- One trace on the server, with its latest notification and view.
local notify = require("cnfls.notify")

---@class cnfls.TraceListener
---@field on_batch fun(batch: cnfls.Batch)
---@field on_view fun()
---@field wanted fun(): table The `windows` and `lines` to ask a view for.

---@class cnfls.Trace
---@field client vim.lsp.Client
---@field buf integer
---@field listener cnfls.TraceListener
---@field id? integer|string
---@field problem? string Why it could not start or go on.
---@field latest cnfls.Batch
---@field view cnfls.View
---@field private backlog function[] What waits for the id.
---@field private is_closed? boolean
---@field private is_fetching? boolean
---@field private is_outdated? boolean The view in flight will not be the newest.
local Trace = {}
Trace.__index = Trace

---@param client vim.lsp.Client
---@param buf integer
---@param params table For `cnfls/trace/start`.
---@param listener cnfls.TraceListener
---@return cnfls.Trace
function Trace.start(client, buf, params, listener)
  local self = setmetatable({
    client = client,
    buf = buf,
    listener = listener,
    latest = { stats = {}, step = 0, state = "paused" },
    view = { step = 0, sections = {}, marks = {} },
    backlog = {},
  }, Trace)
  client:request("cnfls/trace/start", params, function(err, result)
    if err then
      return self:fail(err.message)
    end
    self.id = result.id
    for _, task in ipairs(self.backlog) do
      task()
    end
    self.backlog = {}
    self:fetch_view()
  end, buf)
  return self
end

---@param problem string
function Trace:fail(problem)
  self.problem, self.latest.state = problem, "finished"
  if not self.is_closed then
    self.listener.on_view()
  end
end

---@private
---@param task function
function Trace:once_started(task)
  if self.id then
    task()
  elseif not self.problem then
    table.insert(self.backlog, task)
  end
end

---@param name string The end of the method's name.
---@param params table
---@param on_result? fun(result: any)
function Trace:request(name, params, on_result)
  self:once_started(function()
    params.id = self.id
    self.client:request("cnfls/trace/" .. name, params, function(err, result)
      if err and not self.is_closed then
        notify.warn(err.message)
      elseif not err and on_result then
        on_result(result)
      end
    end, vim.api.nvim_buf_is_valid(self.buf) and self.buf or nil)
  end)
end

---@param command string
---@param arguments? table
function Trace:control(command, arguments)
  self:request("control", vim.tbl_extend("error", { command = command }, arguments or {}))
end

---@param batch cnfls.Batch
function Trace:receive(batch)
  self:once_started(function()
    if batch.id == self.id and not (self.is_closed or self.problem) then
      self.latest = batch
      self.listener.on_batch(batch)
      self:fetch_view()
    end
  end)
end

--- Keeps one request in flight, and asks once more if anything changed meanwhile.
function Trace:fetch_view()
  self.is_outdated = self.is_fetching
  if self.is_fetching or self.is_closed or self.problem or not self.id then
    return
  end
  local params = vim.tbl_extend("error", { id = self.id }, self.listener.wanted())
  self.is_fetching = self.client:request("cnfls/trace/view", params, function(err, view)
    self.is_fetching = false
    if err then
      return self:fail(err.message)
    elseif not self.is_closed then
      self.view = view
      self.listener.on_view()
    end
    if self.is_outdated then
      self:fetch_view()
    end
  end, self.buf)
end

function Trace:close()
  self.is_closed = true
  self:request("close", {})
end

return Trace
