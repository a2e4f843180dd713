#pragma once

#include <cstdint>

#include "engine/automata/dfa.h"
#include "engine/spec/regex.h"

namespace lexlens {

enum class Reading : std::uint8_t {
  Forwards,
  /// By way of the DFA for the reversed inputs, which is the simpler one where inputs have a fixed end, as in `.*ing`.
  Backwards,
};

/// An expression for what a minimal DFA accepts, by state elimination. Null if that is nothing, and as soon as the
/// expression is set to have more than `max_size` nodes.
Regex to_regex(const Dfa& dfa, Reading reading, std::uint32_t max_size);

}  // namespace lexlens
