#pragma once

#include <cstddef>

namespace lexlens {

/// What a build could not take over from earlier ones.
struct AutomatonWork {
  std::size_t patterns_compiled = 0;
  std::size_t product_states_made = 0;
  std::size_t states_visited = 0;
  std::size_t minimisations = 0;

  friend bool operator==(const AutomatonWork&, const AutomatonWork&) = default;
};

}  // namespace lexlens
