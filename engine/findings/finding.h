#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/findings/codes.h"
#include "engine/text/text_edit.h"

namespace lexlens {

/// Indices into a Spec's `rules`, `conditions` and `definitions`.
using RuleId = std::uint32_t;
using ConditionId = std::uint32_t;
using DefinitionId = std::uint32_t;

struct Fix {
  std::string title;
  std::vector<TextEdit> edits;

  friend bool operator==(const Fix&, const Fix&) = default;
};

struct Related {
  Span span;
  std::string message;

  friend bool operator==(const Related&, const Related&) = default;
};

struct Finding {
  Code code = Code::SyntaxError;
  Span span;
  /// Plain text on one line, valid UTF-8, with spec text and inputs in backticks.
  std::string message;
  Severity severity = info(code).severity;
  /// The span is dead text.
  bool unnecessary = false;
  std::vector<Related> related;
  /// Local rewrites that the check itself knows. Fixes that need the whole spec are worked out on request.
  std::vector<Fix> fixes;

  // What the finding is about, where that is the automaton.
  std::optional<RuleId> rule;
  /// The rules that take `rule`'s input, in file order.
  std::vector<RuleId> rivals;
  std::optional<ConditionId> condition;

  /// Moves every span, for a finding that was made on a piece of the text.
  Finding shifted(Offset by) const;
  Finding with_fix(std::string title, Span replaced, std::string text) &&;

  friend bool operator==(const Finding&, const Finding&) = default;
};

bool has_error(const std::vector<Finding>& findings);

}  // namespace lexlens
