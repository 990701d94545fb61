-- What a user does in Neovim, in the folder that test_editors.py has laid out.
local function diagnostics(count)
  assert(vim.wait(120000, function() return #vim.diagnostic.get(0) == count end), vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)
end

local function act(title)
  vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.title:find(title) ~= nil end })
end

vim.cmd.edit("rules/Vault.crysl")
local mistake = diagnostics(1)[1]
print("mistake: " .. mistake.message:match("[^\n]*"))
vim.api.nvim_win_set_cursor(0, { mistake.lnum + 1, mistake.col })
print("under the cursor: " .. vim.fn.expand("<cword>"))
act("^Change to")
diagnostics(0)
print("mended: " .. vim.trim(vim.api.nvim_get_current_line()))

vim.lsp.buf.definition()
assert(vim.wait(120000, function() return vim.fn.expand("%:e") == "cryslset" end))
print(("definition: %s:%d %s"):format(vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.expand("<cword>")))

vim.cmd.edit("src/main/java/com/example/Sums.java")
local finding = diagnostics(1)[1]
print(("finding: line %d, %s"):format(finding.lnum + 1, finding.code))
vim.api.nvim_win_set_cursor(0, { finding.lnum + 1, finding.col })
vim.ui.input = function(_, answer) answer("only a checksum") end
act("^Suppress")
diagnostics(0)
