#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "engine/spec/spec.h"
#include "engine/syntax/flex/pattern_lexer.h"

// Where things stand in a spec, in the terms that the editing features share. All spans refer to the whole text.
namespace lexlens::editing {

/// Null for an empty or foreign text.
const flex::Node* node_at(const Spec& spec, Offset offset);

/// Without blanks and line breaks at either end.
Span trimmed_span(const Spec& spec, Span span);

/// The one to three sections. Each but the first starts with its `%%`.
std::vector<Span> section_spans(const Spec& spec);

/// A rule's prefix and pattern.
Span rule_head(const flex::Node& node);

/// Ordinary and end-of-file rules together, in file order.
std::vector<const RuleSite*> rule_sites(const Spec& spec);

/// The C text that reaches the compiler, which leaves out what follows a `|` action.
Span compiled_code(const flex::Node& node);

/// The tokens of a rule's or a definition's pattern, also those past a blank at which flex would stop.
std::vector<flex::Token> pattern_tokens(const Spec& spec, const flex::Node& node);
std::optional<flex::Token> pattern_token_at(const Spec& spec, const flex::Node& node, Offset offset);
/// `token` is a class out of `pattern_tokens`.
flex::ClassContent class_content(const Spec& spec, const flex::Token& token);

/// The meaning of the pattern of the rule or definition at `offset`; null if there is none or it is broken.
const Pattern* pattern_at(const Spec& spec, Offset offset);

}  // namespace lexlens::editing
