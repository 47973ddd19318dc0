-- Does in Neovim's first buffer what a user would, and prints as JSON what Neovim showed.

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "waited in vain for " .. what)
end

local function marked_texts()
  return vim.tbl_map(function(each)
    local line = vim.api.nvim_buf_get_lines(0, each.lnum, each.lnum + 1, true)[1]
    return line:sub(each.col + 1, each.end_col)
  end, vim.diagnostic.get(0))
end

-- Takes the first entry of the menu of code actions, and gives the titles of all.
local function apply_quick_fix()
  local titles
  vim.ui.select = function(items, options, choose)
    titles = vim.tbl_map(options.format_item, items)
    choose(items[1])
  end
  vim.diagnostic.goto_next({ float = false })
  vim.lsp.buf.code_action()
  wait_for("the error to go", function() return #vim.diagnostic.get(0) == 0 end)
  return titles
end

-- Adds a line, and gives the words that Neovim would offer at its end.
local function complete(line, word)
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { line })
  vim.o.virtualedit = "onemore"
  vim.api.nvim_win_set_cursor(0, { vim.api.nvim_buf_line_count(0), #line })
  local params = vim.lsp.util.make_position_params()
  local _, response = next(vim.lsp.buf_request_sync(0, "textDocument/completion", params, 60000))
  local items = vim.lsp.util.text_document_completion_list_to_complete_items(response.result, word)
  return vim.tbl_map(function(item) return item.word end, items)
end

local function run()
  wait_for("diagnostics", function() return #vim.diagnostic.get(0) > 0 end)
  local seen = { marked = marked_texts() }
  if vim.bo.filetype == "lua" then
    seen.titles = apply_quick_fix()
    seen.lines = vim.api.nvim_buf_get_lines(0, 0, -1, true)
    seen.completions = complete("x = '😀' .. t", "t")
  end
  io.stdout:write(vim.fn.json_encode(seen))
end

local is_done, fault = pcall(run)
if not is_done then io.stderr:write(fault) end
vim.cmd(is_done and "quitall!" or "cquit")
