--- Menus of things that have a title.
local M = {}

---@generic T: {title: string}
---@param prompt string
---@param items T[]
---@param on_choice fun(item: T) Not called if the user backs out.
function M.pick(prompt, items, on_choice)
  vim.ui.select(items, {
    prompt = prompt,
    format_item = function(item)
      return item.title
    end,
  }, function(item)
    if item then
      on_choice(item)
    end
  end)
end

return M
