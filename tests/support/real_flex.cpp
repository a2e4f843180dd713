#include "tests/support/real_flex.h"

#include <sstream>
#include <stdexcept>

namespace lexlens::test {

Outcome run_flex(std::string_view spec, const Command& flags) {
  const TempFolder folder;
  folder.write("spec.l", spec);
  // Never with -o: on an error flex deletes its output file.
  Command command{"flex", "-t"};
  command.insert(command.end(), flags.begin(), flags.end());
  command.emplace_back("spec.l");
  Outcome outcome = test::run(command, {}, folder.path());
  if (outcome.exit_code == 127) throw std::runtime_error("this test needs flex on the PATH");
  return outcome;
}

bool flex_accepts(std::string_view spec) {
  const Outcome outcome = run_flex(spec);
  std::istringstream messages(outcome.err);
  for (std::string line; std::getline(messages, line);) {
    if (line.starts_with("spec.l:") && line.find("warning") == std::string::npos) return false;
  }
  return outcome.exit_code == 0;
}

CompiledScanner::CompiledScanner(std::string_view spec) {
  const Outcome generated = run_flex(spec);
  if (generated.exit_code != 0) throw std::runtime_error("flex rejects the spec: " + generated.err);
  folder_.write("scanner.c", generated.out);
  const Outcome compiled = test::run({"cc", "-w", "-o", "scanner", "scanner.c"}, {}, folder_.path());
  if (compiled.exit_code != 0) throw std::runtime_error("the scanner does not compile: " + compiled.err);
}

std::string CompiledScanner::run(std::string_view input) const {
  const Outcome outcome = test::run({(folder_.path() / "scanner").string()}, input);
  if (outcome.exit_code != 0) throw std::runtime_error("the scanner failed: " + outcome.err);
  return outcome.out;
}

}  // namespace lexlens::test
