#pragma once

#include <span>

#include "engine/fixes/layout.h"

// What the C compiler allows an action's code to go through. flex checks none of this.
namespace lexlens::fixes {

/// Other code cannot depend on it: it has no label, defines no macro, and holds whole `#if` groups only.
bool can_delete_code(const Spec& spec, NodeId id);
/// It could be deleted, and keeps no state in a `static` variable.
bool can_copy_code(const Spec& spec, NodeId id);
/// The preprocessor treats the nodes' code, and the code that they pass, alike if they move up to `above`. They are
/// sorted.
bool can_lift_code(const Spec& spec, std::span<const NodeId> nodes, NodeId above);

}  // namespace lexlens::fixes
