-- For Neovim 0.11 or later: copy this file to ~/.config/nvim/plugin/.
vim.filetype.add({ extension = { crysl = "crysl", cryptsl = "crysl", cryslset = "crysl" } })
vim.lsp.config("crysl", {
  cmd = { "crysl", "lsp" },
  filetypes = { "crysl", "java", "kotlin" },
  root_markers = { ".git", "crysl.toml", "settings.gradle.kts", "settings.gradle", "pom.xml" },
  commands = {
    ["crysl.suppress"] = function(command, context)
      vim.ui.input({ prompt = "Why is this finding accepted? " }, function(reason)
        command.arguments[1].reason = reason
        if reason then
          vim.lsp.get_client_by_id(context.client_id):request("workspace/executeCommand", command)
        end
      end)
    end,
  },
})
vim.lsp.enable("crysl")
