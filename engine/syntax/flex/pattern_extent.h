#pragma once

#include "engine/syntax/flex/item_builder.h"

namespace lexlens::flex {

/// The end of the rule's pattern that starts at `begin`. For a valid pattern that is where flex ends it. For a broken
/// one it is where its author most likely meant it to end, and the text up to there is still broken in the same way.
Offset pattern_end(ItemBuilder& in, Offset begin);

}  // namespace lexlens::flex
