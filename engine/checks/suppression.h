#pragma once

#include <vector>

#include "engine/spec/spec.h"

namespace lexlens {

/// A comment of the form `lexlens: ignore CODE, CODE -- reason`, or the same with `ignore-file`.
struct Suppression {
  Span comment;
  /// `ignore`, `ignore-file`, or a misspelling of one.
  Span verb;
  /// As written. None stands for all.
  std::vector<Span> codes;
  bool whole_file = false;
  /// It applies to the findings that begin here. Empty if it stands by nothing, or its verb is misspelt.
  Span covers;
};

/// In file order. Reads only the first word of every other comment.
std::vector<Suppression> find_suppressions(const Spec& spec);

/// Drops the findings that a comment suppresses, and appends one for each misspelling in such a comment.
void remove_suppressed(const Spec& spec, std::vector<Finding>& findings);

}  // namespace lexlens
