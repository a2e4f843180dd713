#include <algorithm>
#include <filesystem>
#include <iostream>

#include "engine/analysis/analyser.h"
#include "engine/text/decode.h"
#include "engine/text/utf8.h"
#include "server/platform.h"
#include "tests/benchmarks/suites.h"
#include "tests/support/process.h"

namespace lexlens::benchmark {
namespace {

/// As an editor would send it: with `?` for each byte that is not UTF-8.
std::string editor_text(const std::filesystem::path& path) {
  std::string text = decode(test::read_file(path)).text;
  for (std::size_t at = 0; at < text.size(); at += utf8_length(std::string_view(text).substr(at))) {
    if (utf8_length(std::string_view(text).substr(at)) == 0) text[at] = '?';
  }
  return text;
}

/// Files that are not flex specs with rules and without errors are passed over.
std::vector<NamedSpec> specs_in(const std::filesystem::path& folder) {
  std::vector<NamedSpec> specs;
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    if (!file.is_regular_file() || file.file_size() > kMaxTextSize) continue;
    NamedSpec spec{file.path().filename().string(), editor_text(file.path())};
    const auto analysis = analyse(spec.text);
    if (!analysis->spec->rules.empty() &&
        std::ranges::count(analysis->findings, Severity::Error, &Finding::severity) == 0)
      specs.push_back(std::move(spec));
  }
  if (specs.empty()) throw std::runtime_error("there is no valid flex spec in " + folder.string());
  std::ranges::sort(specs, {}, &NamedSpec::name);
  return specs;
}

const NamedSpec& with_largest_dfa(const std::vector<NamedSpec>& specs) {
  return *std::ranges::max_element(specs, {}, [](const NamedSpec& spec) {
    std::size_t states = 0;
    const auto analysis = analyse(spec.text);
    for (const Branch& branch : analysis->scanner->branches) states += branch.dfa ? branch.dfa->size() : 0;
    return states;
  });
}

}  // namespace
}  // namespace lexlens::benchmark

int main(int argc, char** argv) {
  using namespace lexlens::benchmark;
  // The stages that are timed in this process get the allocator that they have in the product.
  lexlens::platform::start(argc, argv);
  if (argc > 2 || (argc == 2 && argv[1][0] == '-')) {
    std::cerr << "Usage: scripts/bench [FOLDER]\n\nMeasures lexlens beside flex, on the specs in FOLDER or on "
                 "generated ones.\n";
    return 2;
  }
  try {
    const std::vector<NamedSpec> specs = argc == 2 ? specs_in(argv[1]) : typical_specs();
    const NamedSpec& heaviest = with_largest_dfa(specs);
    std::cout << "Times are in milliseconds.\n";
    compare_with_flex(specs);
    measure_scaling();
    measure_explosions();
    measure_hover_beside_build(heaviest);
    measure_long_session(heaviest);
  } catch (const std::exception& error) {
    std::cerr << "The benchmark stopped: " << error.what() << '\n';
    return 1;
  }
}
