--- Reads an unchanged buffer again when another program writes its file. Neovim itself looks only
--- at a few moments, such as when it gets the focus, and until then the verdict would be the old
--- file's.
local untitled = require("cnfls.untitled")

local M = {}

--- Polling the name also sees a file that is replaced, made later, or on a network drive.
local POLL_MS = 200
--- A file is read once it has not changed for this long, so that it is seldom read half written.
local QUIET_MS = 300

---@class cnfls.Watch
---@field poll uv.uv_fs_poll_t
---@field timer uv.uv_timer_t
---@field stat? uv.fs_stat.result The file when it was last read or written, if there was one.

---@type table<integer, cnfls.Watch>
local watches = {}

local group = vim.api.nvim_create_augroup("cnfls.autoread", {})

--- `:checktime` goes by the time of modification alone, which `cp -p` can leave as it was, and it
--- stops to ask about a file that did not exist before.
---@param before? uv.fs_stat.result
---@param now uv.fs_stat.result
---@return boolean
local function needs_edit(before, now)
  return not before
    or vim.deep_equal(before.mtime, now.mtime) and not vim.deep_equal(before.ctime, now.ctime)
end

---@param buf integer
local function reload(buf)
  local watch = watches[buf]
  local stat = watch and vim.uv.fs_stat(vim.api.nvim_buf_get_name(buf))
  if not stat or stat.type ~= "file" or vim.bo[buf].modified then
    return
  end
  vim.api.nvim_buf_call(buf, function()
    if vim.o.autoread then
      vim.cmd(needs_edit(watch.stat, stat) and "silent edit" or "silent checktime " .. buf)
    end
  end)
end

---@param buf integer
function M.stop(buf)
  local watch = watches[buf]
  if watch then
    watches[buf] = nil
    watch.poll:close()
    watch.timer:close()
    vim.api.nvim_clear_autocmds({ group = group, buffer = buf })
  end
end

--- To be called whenever the buffer has been read, written or named.
---@param buf integer
function M.start(buf)
  M.stop(buf)
  if vim.bo[buf].buftype ~= "" or untitled.is_untitled(buf) then
    return
  end
  local path = vim.api.nvim_buf_get_name(buf)
  local poll, timer = assert(vim.uv.new_fs_poll()), assert(vim.uv.new_timer())
  watches[buf] = { poll = poll, timer = timer, stat = vim.uv.fs_stat(path) }
  local function reload_when_quiet()
    timer:start(QUIET_MS, 0, function()
      vim.schedule(function()
        reload(buf)
      end)
    end)
  end
  poll:start(path, POLL_MS, reload_when_quiet)
  -- The file may have changed while it was read, which is before the poll's first look.
  reload_when_quiet()
  -- Undoing every change lets the buffer catch up with its file.
  vim.api.nvim_create_autocmd(
    "BufModifiedSet",
    { group = group, buffer = buf, callback = reload_when_quiet }
  )
  vim.api.nvim_create_autocmd("BufUnload", {
    group = group,
    buffer = buf,
    callback = function()
      M.stop(buf)
    end,
  })
end

return M
