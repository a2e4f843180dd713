#pragma once

#include <optional>

#include "engine/automata/budget.h"
#include "engine/automata/dfa.h"
#include "engine/spec/regex.h"

namespace lexlens {

/// The minimal DFA of an expression: NFA, subset construction, minimisation. Accepting states have the label 0.
std::optional<Dfa> compile(const Regex& regex, Budget& budget);

}  // namespace lexlens
