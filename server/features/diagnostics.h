#pragma once

#include <span>

#include "engine/findings/finding.h"
#include "protocol/json_fwd.h"
#include "server/features/snapshot.h"

// Findings as LSP diagnostics, with only the parts that the client declares. They are written straight as text: this
// lies on the path from every edit to its squiggles, where building a JSON tree would take milliseconds.
namespace lexlens {

/// One `Diagnostic`, exactly as it is published.
JsonText to_diagnostic(const SpecSnapshot& document, const Finding& finding);

/// The parameters of `textDocument/publishDiagnostics`.
JsonText to_publication(const SpecSnapshot& document, std::span<const Finding> findings);

}  // namespace lexlens
