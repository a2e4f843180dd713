#pragma once

#include <optional>
#include <span>

#include "engine/fixes/places.h"

// Moving and deleting rules as text. Where rules leave a `|` chain, both parts of it end in the chain's action. The
// nodes are sorted, and the results are yet to be proofread. Nothing if the C code or the layout forbids the edit.
namespace lexlens::fixes {

/// The rules take the comment lines directly above them along.
std::optional<Edits> lift_rules(const Spec& spec, std::span<const NodeId> rules, const Place& place);

/// Also takes the nodes that open and close scopes. Comment lines stay.
std::optional<Edits> delete_rules(const Spec& spec, std::span<const NodeId> nodes);

}  // namespace lexlens::fixes
