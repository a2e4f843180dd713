#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engine/findings/settings.h"
#include "engine/spec/regex.h"

namespace lexlens {

/// In double quotes and in full, as both flex and C read it.
std::string string_literal(std::string_view bytes);

/// A flex pattern that means `regex` in a spec with these flags and this alphabet. Nothing where the flags leave no way
/// to write it. The text grows with `regex->size`, which the caller bounds.
std::optional<std::string> pattern_text(const Regex& regex, const FlexFlags& flags, const ByteSet& alphabet);

}  // namespace lexlens
