#pragma once

#include <optional>

#include "engine/spec/spec.h"

namespace lexlens::editing {

struct PatternPiece {
  Span span;
  Regex regex;
};

/// The smallest piece of a pattern around the byte at `offset` whose meaning is worth telling: an escape, string,
/// class, group, repeat, alternative or trailing context. Nothing on a `{NAME}`, or where that piece is the whole
/// pattern, since definitions and rules have descriptions of their own.
std::optional<PatternPiece> piece_at(const Spec& spec, Offset offset);

}  // namespace lexlens::editing
