-- The language server, for Neovim 0.7 or later. Put this file in ~/.config/nvim/plugin/, and jspls on the PATH.

vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  pattern = { '*.jspf', '*.jspx', '*.tag', '*.tagf', '*.tagx' },
  command = 'setlocal filetype=jsp',
})

vim.api.nvim_create_autocmd('FileType', {
  pattern = 'jsp',
  callback = function(event)
    vim.bo[event.buf].commentstring = '<%-- %s --%>'
  end,
})

-- The first of these that a folder above the file holds makes that folder the root.
local root_markers = { 'jspls.json', '.git', 'pom.xml', 'build.gradle', 'build.gradle.kts', 'WEB-INF' }

local function root_of(file)
  for _, marker in ipairs(root_markers) do
    local folder, below = vim.fn.fnamemodify(file, ':p:h'), nil
    while folder ~= below do
      if vim.fn.getftype(folder .. '/' .. marker) ~= '' then
        return folder
      end
      folder, below = vim.fn.fnamemodify(folder, ':h'), folder
    end
  end
  return vim.fn.fnamemodify(file, ':p:h')
end

local clients = {}

local function attach(buffer, root)
  local config = {
    name = 'jspls',
    -- exepath finds jspls.cmd on Windows.
    cmd = { vim.fn.exepath('jspls'), 'lsp' },
    root_dir = root,
    -- Beside a Java server such as jdtls, add javaResults = 'pages', so that no result comes twice.
    init_options = vim.empty_dict(),
  }
  if vim.fn.has('nvim-0.10') == 1 then
    clients[root] = vim.lsp.start(config, { bufnr = buffer })
    return
  end
  if not (clients[root] and vim.lsp.get_client_by_id(clients[root])) then
    clients[root] = vim.lsp.start_client(config)
  end
  vim.lsp.buf_attach_client(buffer, clients[root])
  vim.bo[buffer].omnifunc = 'v:lua.vim.lsp.omnifunc'
end

vim.api.nvim_create_autocmd('FileType', {
  pattern = { 'jsp', 'java' },
  callback = function(event)
    local root = root_of(vim.api.nvim_buf_get_name(event.buf))
    -- Java files join only in a web application, where their uses in pages matter.
    if event.match == 'jsp' or clients[root] or vim.fn.isdirectory(root .. '/src/main/webapp') == 1 then
      attach(event.buf, root)
    end
  end,
})
