if vim.g.loaded_cnfls then
  return
end
vim.g.loaded_cnfls = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("cnfls needs Neovim 0.11 or later.", vim.log.levels.ERROR)
  return
end

local filetypes = require("cnfls.filetypes")
filetypes.register()

local group = vim.api.nvim_create_augroup("cnfls", {})

-- The server knows a buffer by its name, which the last three events can change.
local events = { "FileType", "BufReadPost", "BufFilePre", "BufFilePost", "BufWritePost" }
vim.api.nvim_create_autocmd(events, {
  group = group,
  callback = function(event)
    if filetypes.is_ours(event.buf) and event.event ~= "BufFilePre" then
      require("cnfls.client").attach(event.buf)
      require("cnfls.autoread").start(event.buf)
    elseif package.loaded["cnfls.client"] then
      require("cnfls.client").detach(event.buf)
      require("cnfls.autoread").stop(event.buf)
    end
  end,
})

vim.api.nvim_create_autocmd({ "TextChanged", "TextChangedI", "StdinReadPost" }, {
  group = group,
  nested = true,
  callback = function(event)
    filetypes.detect_unnamed(event.buf)
  end,
})

vim.api.nvim_create_user_command("Cnfls", function(call)
  require("cnfls.command").run(call)
end, {
  desc = "Solve, explain and rewrite DIMACS and formula files",
  nargs = "*",
  range = true,
  complete = function(lead, line, column)
    return require("cnfls.command").complete(lead, line:sub(1, column))
  end,
})

-- A plugin manager may load this after files were opened.
for _, buf in ipairs(vim.api.nvim_list_bufs()) do
  if vim.v.vim_did_enter == 1 and vim.api.nvim_buf_is_loaded(buf) then
    local filetype = vim.filetype.match({ buf = buf })
    if filetypes.comments[filetype] then
      vim.bo[buf].filetype = filetype
    end
  end
end
