#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace lexlens::benchmark {

struct NamedSpec {
  std::string name;
  std::string text;
};

/// That many random keywords above the usual rules for identifiers, numbers and blanks.
std::string keyword_spec(std::size_t keywords);

/// One spec for each way in which real scanners are large.
std::vector<NamedSpec> typical_specs();
/// One for each way in which a spec can explode.
std::vector<NamedSpec> exploding_specs();

}  // namespace lexlens::benchmark
