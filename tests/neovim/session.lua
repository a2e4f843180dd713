-- An editing session in a headless Neovim. It prints each step that has passed, and exits with 0 after the last.

local function expect(actual, expected)
  assert(vim.deep_equal(actual, expected), vim.inspect(actual) .. " is not " .. vim.inspect(expected))
end

local function await(what, condition)
  assert(vim.wait(60000, condition, 10), "gave up waiting for " .. what)
end

local function open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd("edit! " .. name)
end

local function lines() return vim.api.nvim_buf_get_lines(0, 0, -1, true) end

local function put_cursor_on(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text, "c") > 0, text .. " is not in the buffer")
end

local function diagnostic(code)
  return vim.tbl_filter(function(each) return each.code == code end, vim.diagnostic.get(0))[1]
end

local function ask(method)
  local client = next(vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0))
  local params = vim.lsp.util.make_position_params(0, vim.lsp.get_client_by_id(client).offset_encoding)
  return assert(vim.lsp.buf_request_sync(0, method, params, 60000))[client].result
end

local function step(name, body)
  body()
  io.stdout:write(name, "\n")
end

step("diagnostics", function()
  open("scanner.l", {
    "DIGIT [0-9]",
    "%x STR",
    "%%",
    "[a-z]+ return ID;",
    "if return IF;",
    "{DIGIT}+    return NUMBER;",
    '"«😀" BEGIN(STR);',
    "<STR>.|\\n  BEGIN INITIAL;",
  })
  await("the shadowed keyword", function() return diagnostic("shadowed-keyword") end)
  expect({ diagnostic("shadowed-keyword").lnum, diagnostic("shadowed-keyword").end_col }, { 4, 2 })
end)

step("edit", function()
  vim.cmd("5move 3")
  await("the squiggle to clear", function() return not diagnostic("shadowed-keyword") end)
end)

step("hover", function()
  put_cursor_on("NUMBER")
  local text = ask("textDocument/hover").contents.value
  assert(text:find("from `{DIGIT}+` on line 6", 1, true), text)
end)

step("definition", function()
  put_cursor_on("DIGIT}")
  vim.lsp.buf.definition()
  await("the jump", function() return vim.fn.line(".") == 1 end)
end)

step("completion", function()
  put_cursor_on("STR);")
  expect(vim.tbl_map(function(item) return item.label end, ask("textDocument/completion").items), { "INITIAL", "STR" })
end)

step("outline", function()
  local rules = ask("textDocument/documentSymbol")[2].children
  expect({ #rules, rules[1].name }, { 5, "if" })
end)

step("code lens", function()
  expect(ask("textDocument/codeLens")[1].command.title, "STR: 2 states")
end)

step("rename", function()
  put_cursor_on("STR);")
  vim.lsp.buf.rename("QUOTE")
  await("the new name", function() return lines()[2] == "%x QUOTE" end)
  expect({ lines()[7], lines()[8] }, { '"«😀" BEGIN(QUOTE);', "<QUOTE>.|\\n  BEGIN INITIAL;" })
end)

step("formatting", function()
  vim.cmd("setlocal expandtab shiftwidth=4")
  local format = vim.lsp.buf.format or vim.lsp.buf.formatting
  format()
  await("the aligned actions", function() return lines()[4] == "if              return IF;" end)
  expect(lines()[8], "<QUOTE>.|\\n     BEGIN INITIAL;")
end)

step("other files", function()
  open("other.flex", { "%%", "{MISSING} ;" })
  await("the undefined name", function() return diagnostic("undefined-definition") end)
end)

vim.cmd("qall!")
