require("cnfls.buffer").prepare(vim.api.nvim_get_current_buf())
