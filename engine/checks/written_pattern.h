#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/spec/spec.h"
#include "engine/syntax/flex/pattern_lexer.h"

namespace lexlens {

/// The text of a valid pattern that the scanner uses, for the checks that read what is written rather than what it
/// means. Spans count from the pattern's first byte.
struct WrittenPattern {
  std::string_view text;
  const Pattern& meaning;
  /// Whose pattern it is, unless it is a rule's.
  std::optional<DefinitionId> definition;
};

/// Calls `check(pattern, findings)` on each, and moves what it finds to the pattern's place.
void check_written_patterns(const Spec& spec, std::vector<Finding>& findings, auto&& check) {
  const auto visit = [&](Span span, const Pattern& meaning, std::optional<DefinitionId> definition) {
    const std::size_t first = findings.size();
    check(WrittenPattern{spec.text(span), meaning, definition}, findings);
    // They all stand on one line, where more squiggles would say nothing new.
    constexpr std::size_t kMostPerPattern = 200;
    findings.resize(std::min(findings.size(), first + kMostPerPattern));
    for (std::size_t i = first; i < findings.size(); ++i) findings[i] = findings[i].shifted(span.begin);
  };
  for (DefinitionId id = 0; id < spec.definitions.size(); ++id) {
    const Definition& definition = spec.definitions[id];
    if (definition.used && definition.pattern) visit(definition.pattern_span, *definition.pattern, id);
  }
  for (const Rule& rule : spec.rules) {
    if (rule.pattern) visit(rule.pattern_span, *rule.pattern, std::nullopt);
  }
}

}  // namespace lexlens
