#pragma once

#include <vector>

#include "protocol/json.h"
#include "server/features/snapshot.h"

namespace lexlens {

/// LSP's WorkspaceEdit for edits of one document, which may come in any order but must not overlap.
Json workspace_edit(const SpecSnapshot& document, std::vector<TextEdit> edits);

}  // namespace lexlens
