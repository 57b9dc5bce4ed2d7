-- What a user does in Neovim, for test_neovim.py. It starts in a project, with the manual's lines as init.lua.

local function wait_for(what, condition)
  assert(vim.wait(120000, condition, 10), 'waited in vain for ' .. what)
end

local function marks(code)
  return vim.tbl_filter(function(mark) return mark.code == code end, vim.diagnostic.get(0))
end

local function go_to_mark(code)
  wait_for(code, function() return #marks(code) > 0 end)
  local mark = marks(code)[1]
  vim.api.nvim_win_set_cursor(0, { mark.lnum + 1, mark.col })
  return mark
end

local function run_action(title, code)
  go_to_mark(code)
  local function is_wanted(action) return vim.startswith(action.title, title) end
  vim.lsp.buf.code_action({ apply = true, filter = is_wanted })
  wait_for(title, function() return #marks(code) == 0 end)
end

local function hover_text()
  vim.lsp.buf.hover()
  wait_for('a hover', function() return vim.b.lsp_floating_preview ~= nil end)
  local window = vim.b.lsp_floating_preview
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
  vim.api.nvim_win_close(window, true)
  return table.concat(lines, '\n')
end

local function references()
  local items
  vim.lsp.buf.references(nil, { on_list = function(list) items = list.items end })
  wait_for('references', function() return items ~= nil end)
  return vim.tbl_map(function(item) return vim.fs.basename(item.filename) end, items)
end

local seen = {}

vim.cmd.edit('new.c')
wait_for('the server', function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end)
vim.cmd('0read a.c')
vim.cmd([[%substitute/_a\>/_b/g]])
vim.cmd('normal! ggI/* 😀 */ ')
wait_for('the last edit', function()
  return vim.iter(marks('duplicate-code')):any(function(mark) return mark.col > 0 end)
end)
local mark = go_to_mark('duplicate-code')
seen.message = mark.message
seen.marked = vim.api.nvim_buf_get_text(0, mark.lnum, mark.col, mark.end_lnum, mark.end_col, {})
seen.hover = hover_text()
seen.references = references()
run_action('Accept', 'duplicate-code')
vim.cmd.write()

vim.cmd.edit('box.c')
run_action('Replace', 'forgotten-rename')

vim.cmd.edit('x.c')
vim.cmd([[%substitute/at_x < size_x/& \&\& data_x[at_x]/]])
run_action('Make this fix', 'unfixed-copy')
vim.cmd.wall()

io.stdout:write(vim.json.encode(seen))
