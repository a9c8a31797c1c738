-- The throwaway profile of editors/try.
vim.opt.runtimepath:prepend(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h"))
vim.g.cnfls = { server = { path = vim.env.CNFLS_SERVER } }

vim.o.number = true
vim.o.signcolumn = "yes"
vim.o.wrap = false
vim.o.winborder = "rounded"
vim.o.statusline = " %<%t %m%=%{%v:lua.require'cnfls'.statusline()%} "
vim.diagnostic.config({
  virtual_text = { severity = { min = vim.diagnostic.severity.WARN } },
  signs = { text = { [vim.diagnostic.severity.INFO] = "▎" } },
})
vim.api.nvim_set_hl(0, "LspInlayHint", { link = "Comment" })

vim.api.nvim_create_autocmd("UIEnter", {
  callback = vim.schedule_wrap(function()
    print("K hover   gra actions   :Cnfls solution   :help cnfls   :qa! quit")
  end),
})
