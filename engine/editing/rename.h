#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/editing/names.h"
#include "engine/text/text_edit.h"

// A refusal is a sentence for the user.
namespace lexlens::editing {

/// Why the name cannot be changed at all.
std::optional<std::string> rename_refusal(const Spec& spec, const Name& name);
/// Why it cannot be changed to `new_name`.
std::optional<std::string> rename_refusal(const Spec& spec, const Name& name, std::string_view new_name);

/// For a change that is not refused.
std::vector<TextEdit> rename_edits(const Name& name, std::string_view new_name);

}  // namespace lexlens::editing
