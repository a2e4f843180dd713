#include "server/features/workspace_edit.h"

#include <algorithm>
#include <utility>

#include "server/features/range_walker.h"

namespace lexlens {

Json workspace_edit(const SpecSnapshot& document, std::vector<TextEdit> edits) {
  // In the order that the engine applies them, so that an insertion precedes a replacement at its position.
  std::ranges::stable_sort(edits, {}, &TextEdit::span);
  Json converted = Json::array();
  RangeWalker ranges(document);
  for (TextEdit& edit : edits) converted.push_back(lsp::TextEdit{ranges.next(edit.span), std::move(edit.text)});
  if (!document.client.has("/workspace/workspaceEdit/documentChanges"))
    return {{"changes", Json::object({{document.uri, converted}})}};
  // With the version, the editor refuses edits that typing has overtaken.
  const Json change{{"textDocument", {{"uri", document.uri}, {"version", document.version}}}, {"edits", converted}};
  return {{"documentChanges", Json::array({change})}};
}

}  // namespace lexlens
