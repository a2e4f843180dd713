#pragma once

#include <optional>
#include <stop_token>

#include "engine/automata/dfa.h"

namespace lexlens {

/// The smallest DFA that gives every input the same label from each start. States are numbered breadth-first from the
/// starts. Nothing only if stopped.
std::optional<Dfa> minimise(const Dfa& dfa, const std::stop_token& stop = {});

}  // namespace lexlens
