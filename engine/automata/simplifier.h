#pragma once

#include <cstdint>
#include <vector>

#include "engine/spec/regex.h"

namespace lexlens {

/// Puts expressions together as a person would write them: `xx*` is `x+`, `a|b` is `[ab]`, `x|xy` is `xy?`.
/// Its work grows faster than the expressions, so it is for short ones. Null stands for an expression that matches
/// nothing.
class Simplifier {
 public:
  Regex empty() { return pool_.sequence({}); }
  Regex bytes(const ByteSet& set) { return pool_.bytes(set); }
  Regex then(const Regex& first, const Regex& second);
  Regex either(const Regex& first, const Regex& second);
  Regex star(const Regex& body);

 private:
  using Factors = std::vector<Regex>;

  Regex repeat(const Regex& body, std::uint32_t min, std::uint32_t max);
  Regex joined(const Factors& factors);
  void append(Factors& factors, const Regex& next);
  /// One expression for both alternatives, if they have something in common; else null.
  Regex merged(const Regex& first, const Regex& second);

  RegexPool pool_;
};

}  // namespace lexlens
