#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "engine/spec/flex/definitions.h"
#include "engine/spec/spec.h"

// Mistakes that make flex read text as something other than what its author meant. Each is recognised by the look of
// the text, and reported once, in place of whatever flex's reading of it leads to.
namespace lexlens::flex {

struct Misreading {
  /// A warning; the caller makes it an error if flex rejects its own reading.
  Finding finding;
  /// The text that it explains.
  Span text;
};

inline Span line_at(const Spec& spec, Offset offset) { return spec.source->line_span(spec.source->line_of(offset)); }

/// Code from `next` on that is meant as the action of `rule`, or as the rest of it, and that flex reads as rules.
std::optional<Misreading> find_stray_action(const Spec& spec, const Node& rule, NodeId next, Definitions& definitions);

/// User code that flex reads as rules for want of a second `%%`. The rules begin at `first`.
std::optional<Misreading> find_stray_user_code(const Spec& spec, NodeId first);

/// The first indented `%{` or `%%` in the definitions section.
std::optional<Misreading> find_indented_mark(const Spec& spec);

/// A rule whose action starts with what is meant as more of its pattern.
std::optional<Finding> find_cut_pattern(const Spec& spec, const Node& rule, Definitions& definitions);

/// A pattern such as `<html>` or `<EOF>`, which flex reads as an undeclared start condition.
std::optional<Finding> find_pattern_read_as_prefix(const Spec& spec, const Node& node, const NameSet& conditions);

/// Replaces the findings on an undefined name by one on its definition, if that stands in C code or among the rules.
void blame_hidden_definitions(Spec& spec);

}  // namespace lexlens::flex
