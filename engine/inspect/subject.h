#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/spec/spec.h"

namespace lexlens::inspect {

/// What an automaton is of.
struct Subject {
  enum class Kind : std::uint8_t { Condition, Rule, Definition };
  Kind kind = Kind::Condition;
  /// Into the spec's list of that kind.
  std::uint32_t index = kInitial;

  friend bool operator==(const Subject&, const Subject&) = default;
};

/// The start condition whose name is at the offset, else the rule or definition there, else INITIAL.
Subject subject_at(const Spec& spec, Offset offset);
/// The conditions, then the rules and definitions that are not broken.
std::vector<Subject> subjects_of(const Spec& spec);
std::string title_of(const Spec& spec, Subject subject);

}  // namespace lexlens::inspect
