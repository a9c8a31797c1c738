-- The Neovim plugin lives in editors/nvim, but plugin managers put only the repository's root on
-- the runtime path. This module adds the subfolder, so `require("cnfls")` works in init.lua, before
-- any plugin is loaded.
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
local folder = vim.fs.joinpath(root, "editors", "nvim")
vim.opt.runtimepath:append(folder)
return dofile(vim.fs.joinpath(folder, "lua", "cnfls", "init.lua"))
