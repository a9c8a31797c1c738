-- The Neovim plugin lives in editors/nvim, which lua/cnfls.lua puts on the runtime path.
require("cnfls")
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h")
dofile(vim.fs.joinpath(root, "editors", "nvim", "plugin", "cnfls.lua"))
