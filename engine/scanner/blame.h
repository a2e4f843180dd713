#pragma once

#include <span>
#include <vector>

#include "engine/automata/product.h"

namespace lexlens {

/// Why a product outgrew its budget. Both lists are sorted.
struct Blame {
  /// The components that multiply each other, or else the very large ones. Empty if the product is just large, as that
  /// of very many keywords is.
  std::vector<ComponentId> culprits;
  /// Those that are alive in more than a few states. While they all stay, so does the explosion.
  std::vector<ComponentId> involved;
};

/// `visited` are the states of the walk that ran out.
Blame blame_explosion(const Product& product, std::span<const StateId> visited);

}  // namespace lexlens
