#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/findings/finding.h"
#include "engine/text/source.h"
#include "protocol/json_fwd.h"
#include "protocol/types.h"
#include "server/positions.h"

// Findings for terminals and for other programs.
namespace lexlens {

/// A finding with the spec that it is in.
struct FileFinding {
  const std::string& file;
  const Source& source;
  const Finding& finding;

  /// Lines and columns count from 1, and a column is a character.
  lsp::Range range(Span span) const {
    const lsp::Range ends = to_range(source, span, lsp::PositionEncoding::Utf32);
    return {{ends.start.line + 1, ends.start.character + 1}, {ends.end.line + 1, ends.end.character + 1}};
  }
};

/// `file:line:col: severity: message [code]`, then the source line with the span marked.
std::string as_text(const FileFinding& found, bool colour);

/// An element of `diagnostics` in a report, and of `check`'s JSON array.
Json as_json(const FileFinding& found);

/// A SARIF 2.1.0 `result`, and the log around them all. `troubles` say which files could not be checked.
Json as_sarif_result(const FileFinding& found);
Json sarif_log(Json results, std::span<const std::string> troubles);

}  // namespace lexlens
