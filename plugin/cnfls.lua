-- The Neovim plugin lives in editors/nvim. `vim.pack` cannot name a subfolder, so this loads it.
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
local folder = vim.fs.joinpath(root, "editors", "nvim")
vim.opt.runtimepath:append(folder)
dofile(vim.fs.joinpath(folder, "plugin", "cnfls.lua"))
