#pragma once

#include <optional>
#include <span>
#include <string>

#include "engine/fixes/layout.h"

namespace lexlens::fixes {

/// A gap between lines where rules can be put: above the comments of a rule or scope, and inside no `|` chain.
struct Place {
  /// The first node of that rule or scope.
  NodeId node = 0;
  std::optional<ScopeId> scope;
};

/// A scope can only add start conditions, so a rule cannot stand in one that has a condition too many.
bool can_stand_at(const Spec& spec, const Place& place, NodeId rule);

/// The nearest place above the rule `target` at which all of `rules` can stand.
std::optional<Place> place_above(const Spec& spec, NodeId target, std::span<const NodeId> rules);

/// The prefix that gives a rule its start conditions at the place; nothing if the one that it has will do.
std::optional<std::string> prefix_at(const Spec& spec, const Place& place, NodeId rule);

}  // namespace lexlens::fixes
