#pragma once

#include <span>
#include <string_view>

#include "engine/spec/flex/pattern_parser.h"

// The wording of the errors that a pattern's tokens can have. Spans refer to `text`.
namespace lexlens::flex {

/// For a token that is not `well_formed`.
Finding malformed_token(std::string_view text, const Token& token);
/// For an operator or brace that cannot stand where it does.
Finding misplaced_token(std::string_view text, const Token& token);
/// For the `{` at `brace`, if it opens a `{ NAME }` or `{A|B}`.
std::optional<Finding> misspelled_reference(std::string_view text, Offset brace);
/// For the blank at `at`, where the pattern has not ended yet.
Finding stray_blank(std::string_view text, Offset at, PatternRole role, bool in_group);
Finding undefined_definition(std::string_view text, Span reference, std::span<const std::string_view> names);

}  // namespace lexlens::flex
