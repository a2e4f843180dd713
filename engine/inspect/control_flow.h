#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/inspect/c_code.h"

namespace lexlens::inspect {

enum class Runs : std::uint8_t { Once, Perhaps, Never };

/// For each token of an action, whether it runs when the action does. In doubt the answer is `Perhaps`. What ends the
/// program is no branch, since no token follows it.
std::vector<Runs> trace_control_flow(std::span<const CodeToken> tokens);

}  // namespace lexlens::inspect
