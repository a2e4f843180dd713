#pragma once

#include <string>
#include <string_view>

#include "tests/support/process.h"

namespace lexlens::test {

/// Runs real flex on a spec in a scratch folder. The scanner's source is the outcome's `out`.
Outcome run_flex(std::string_view spec, const Command& flags = {});

/// flex succeeds and prints nothing but warnings. It exits with 0 after some of its errors.
bool flex_accepts(std::string_view spec);

/// A scanner that real flex and the C compiler have built from a spec with a `main`. Throws if either fails.
class CompiledScanner {
 public:
  explicit CompiledScanner(std::string_view spec);

  /// What it prints for the standard input.
  std::string run(std::string_view input) const;

 private:
  TempFolder folder_;
};

}  // namespace lexlens::test
