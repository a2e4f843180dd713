#include <doctest/doctest.h>

#include <filesystem>
#include <string>

#include "tests/support/process.h"

namespace lexlens::test {
namespace {

/// The first Lua block of the page.
std::string documented_configuration(const std::filesystem::path& root) {
  constexpr std::string_view kOpener = "```lua\n";
  const std::string page = read_file(root / "docs" / "editors.md");
  const std::size_t opener = page.find(kOpener);
  REQUIRE(opener != std::string::npos);
  const std::size_t begin = opener + kOpener.size();
  return page.substr(begin, page.find("```", begin) - begin);
}

TEST_CASE("neovim: a session with the documented configuration") {
  const std::filesystem::path root = LEXLENS_SOURCE_DIR;
  const TempFolder home;
  const std::string folder = home.path().string();
  const std::string configuration = home.write("init.lua", documented_configuration(root));
  const Outcome outcome = run({"env",
                               "XDG_CONFIG_HOME=" + folder,
                               "XDG_DATA_HOME=" + folder,
                               "XDG_STATE_HOME=" + folder,
                               "XDG_CACHE_HOME=" + folder,
                               "LEXLENS_FOLDER=" + std::filesystem::path(LEXLENS_BINARY).parent_path().string(),
                               "SESSION=" + (root / "tests" / "neovim" / "session.lua").string(),
                               "nvim",
                               "--headless",
                               "-n",
                               "-i",
                               "NONE",
                               "-u",
                               configuration,
                               "--cmd",
                               "let $PATH = $LEXLENS_FOLDER . ':' . $PATH",
                               "-c",
                               "lua dofile(vim.env.SESSION)",
                               "-c",
                               "cquit"},
                              {}, home.path());
  CAPTURE(outcome.err);
  CHECK(outcome.exit_code == 0);
  CHECK(outcome.out ==
        "diagnostics\nedit\nhover\ndefinition\ncompletion\noutline\ncode lens\nrename\nformatting\nother files\n");
}

}  // namespace
}  // namespace lexlens::test
