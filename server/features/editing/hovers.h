#pragma once

#include <optional>

#include "server/features/hover/provider.h"

namespace lexlens {

/// What a piece of a pattern matches, and what a word or operator of flex means.
std::optional<HoverSection> syntax_section(const Hover& hover);
/// The inputs for which a token is returned.
std::optional<HoverSection> token_section(const Hover& hover);

}  // namespace lexlens
