--- An open Solution panel: what the user has chosen to see, and the server's view of that.
local Canvas = require("cnfls.panel.canvas")
local client = require("cnfls.client")
local page = require("cnfls.solution.page")
local reveal = require("cnfls.panel.reveal")
local sections = require("cnfls.panel.sections")
local windows = require("cnfls.panel.windows")

--- The panel takes the columns that its tables need, within these shares of the editor's.
local WANTED_COLUMNS, LEAST_SHARE, MOST_SHARE = 78, 0.55, 0.7
local CONTENT_MODIFIED = vim.lsp.protocol.ErrorCodes.ContentModified

---@class cnfls.SolutionView
---@field version integer
---@field pending boolean
---@field diff? boolean It shows a comparison with another text.
---@field sections cnfls.Section[] The verdict comes first.
---@field filters {id: string, title: string, count?: integer}[]

---@class cnfls.Solution: cnfls.Host
---@field uri string The file, which may be closed and opened again as another buffer.
---@field filter string
---@field search string
---@field latest? cnfls.SolutionView
---@field answer? cnfls.SolutionView The last view that was not pending.
---@field problem? string Why the server gave no view.
---@field is_closed? boolean
---@field private first_section? string The id of the one below the verdict, as last drawn.
---@field private asked? vim.lsp.Client The server that a request is in flight to.
---@field private is_outdated? boolean The view in flight will not be the newest.
local Solution = {}
Solution.__index = Solution

---@param uri string
---@return cnfls.Solution
function Solution.new(uri)
  local self = setmetatable({ uri = uri, filter = "all", search = "" }, Solution)
  local share = math.max(math.min(WANTED_COLUMNS / vim.o.columns, MOST_SHARE), LEAST_SHARE)
  local canvas, split = Canvas.new(), windows.beside(share)
  local options = { wrap = false, winfixwidth = true, winbar = " ", sidescrolloff = 4 }
  self.panel = { canvas = canvas, win = windows.open(canvas.buf, "solution", split, options) }
  self.layout = sections.new_layout(page.style(self))
  vim.b[canvas.buf].cnfls_source = uri
  local name = windows.escape(vim.fs.basename(vim.uri_to_fname(uri)))
  vim.wo[self.panel.win][0].statusline = (" Solution of %s%%=%%P "):format(name)
  return self
end

--- The file's buffer, while the server has it open.
---@return integer?
function Solution:buffer()
  local server = client.get()
  return vim.iter(vim.tbl_keys(server and server.attached_buffers or {})):find(function(buf)
    return vim.api.nvim_buf_is_loaded(buf) and vim.uri_from_bufnr(buf) == self.uri
  end)
end

--- Whether a view is about the text as it is now.
---@param view? cnfls.SolutionView
---@return boolean
function Solution:is_current(view)
  local buf = self:buffer()
  return buf ~= nil and view ~= nil and view.version == vim.lsp.util.buf_versions[buf]
end

--- Keeps one request in flight, and asks once more if anything changed meanwhile.
function Solution:fetch_view()
  local server, buf = client.get(), self:buffer()
  self.is_outdated = self.asked == server
  if self.is_closed or self.is_outdated or not (server and server.initialized and buf) then
    return
  end
  self.asked = server
  local wanted = next(self.layout.windows) and self.layout.windows or nil
  local params = { uri = self.uri, windows = wanted, filter = self.filter, search = self.search }
  server:request("cnfls/solution/view", params, function(err, view)
    if self.asked ~= server then
      return
    end
    self.asked = nil
    local is_overtaken = err and err.code == CONTENT_MODIFIED
    self.problem = err and not is_overtaken and err.message or nil
    if view then
      self.latest, self.answer = view, view.pending and self.answer or view
    end
    if self.is_outdated or is_overtaken then
      self:fetch_view()
    end
    self:draw()
  end, buf)
end

--- Forgets the server that had the file: its reply may never come, and its view is out of date.
function Solution:disconnect()
  self.asked, self.latest = nil, nil
  -- A new buffer for the file counts its versions from the start.
  if self.answer then
    self.answer.version = -1
  end
end

---@param action cnfls.Action
function Solution:choose(action)
  local buf = self:buffer() or error("The file is closed, or the server has ended.", 0)
  local is_of_latest = self.latest and vim.list_contains(self.latest.sections[1].actions, action)
  local version = (is_of_latest and self.latest or self.answer).version
  local params = { uri = self.uri, version = version, choice = action.choice }
  client.request("cnfls/solution/choose", params, buf)
end

--- Lists other variables, from the first.
---@param filter string
---@param search string
function Solution:list(filter, search)
  self.filter, self.search = filter, search
  local window = self.layout.windows.variables or {}
  window.offset = 0
  self:fetch_view()
end

---@return cnfls.Span
function Solution:selection()
  return self.panel.canvas:span_at(vim.api.nvim_win_get_cursor(self.panel.win))
end

function Solution:draw_hint()
  local hint = page.hint(self:selection(), (windows.size(self.panel.win)))
  vim.wo[self.panel.win][0].winbar = hint
end

function Solution:draw()
  if self.is_closed or not vim.api.nvim_win_is_valid(self.panel.win) then
    return
  end
  local lines, needs_other_rows = page.draw(self, windows.size(self.panel.win))
  windows.repaint(self.panel.win, self.panel.canvas, lines)
  -- When the verdict turns, what the user needs next is at the top.
  local first_section = vim.tbl_get(self, "answer", "sections", 2, "id")
  if first_section ~= self.first_section then
    self.first_section = first_section
    vim.api.nvim_win_set_cursor(self.panel.win, { 1, 0 })
  end
  self:draw_hint()
  if needs_other_rows then
    self:fetch_view()
  end
  -- Neovim does not redraw by itself while a search is typed.
  if vim.fn.getcmdtype() == "@" then
    vim.cmd.redraw()
  end
end

function Solution:close()
  if self.is_closed then
    return
  end
  self.is_closed = true
  -- A comparison outlasts the file's buffer, so the server is told even without one.
  local server, buf = client.get(), self:buffer()
  if server and server.initialized then
    server:notify("cnfls/solution/close", { uri = self.uri })
  end
  if buf then
    reveal.show(buf, nil)
  end
  vim.schedule(function()
    windows.close(self.panel.canvas.buf)
  end)
end

return Solution
