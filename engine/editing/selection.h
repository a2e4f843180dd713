#pragma once

#include <cstddef>
#include <vector>

#include "engine/spec/spec.h"

namespace lexlens::editing {

/// Steps past this many are left out, since the protocol nests one in the next.
inline constexpr std::size_t kMostSelections = 48;

/// What a selection at the cursor grows through, smallest first. Each span touches the cursor and holds the one before.
/// There is at least one, unless the text is empty or foreign.
std::vector<Span> selections_at(const Spec& spec, Offset cursor);

}  // namespace lexlens::editing
