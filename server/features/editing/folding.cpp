#include "engine/editing/folding.h"

#include "server/features/editing/features.h"

namespace lexlens {
namespace {

Json list_folds(const SpecSnapshot& document, const lsp::DocumentParams&) {
  Json ranges = Json::array();
  for (const editing::Fold& fold : editing::folds(*document.spec)) {
    ranges.push_back({{"startLine", fold.first_line}, {"endLine", fold.last_line}});
    if (fold.comment) ranges.back()["kind"] = "comment";
  }
  return ranges;
}

}  // namespace

void register_folding(Registry& registry) {
  registry.advertise("foldingRangeProvider", true);
  registry.request("textDocument/foldingRange", list_folds);
}

}  // namespace lexlens
