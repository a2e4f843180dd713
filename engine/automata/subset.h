#pragma once

#include <optional>

#include "engine/automata/nfa.h"

namespace lexlens {

/// The subset construction. Subsets that differ only in states with ε-moves are one state.
std::optional<Dfa> determinise(const Nfa& nfa, Budget& budget);

}  // namespace lexlens
