#include "engine/editing/selection.h"

#include "server/features/editing/features.h"

namespace lexlens {
namespace {

struct SelectionParams {
  std::vector<lsp::Position> positions;
};

void from_json(const Json& json, SelectionParams& params) { json.at("positions").get_to(params.positions); }

Json selection_chain(const SpecSnapshot& document, Offset cursor) {
  const std::vector<Span> spans = editing::selections_at(*document.spec, cursor);
  Json chain;
  Json* link = &chain;
  for (std::size_t i = 0; i < spans.size(); ++i) {
    if (i > 0) link = &(*link)["parent"];
    (*link)["range"] = document.range(spans[i]);
  }
  return chain;
}

Json list_selections(const SpecSnapshot& document, const SelectionParams& params) {
  if (document.spec->tree.nodes.empty()) return nullptr;
  Json chains = Json::array();
  for (const lsp::Position position : params.positions) {
    if (document.stop.stop_requested()) break;
    chains.push_back(selection_chain(document, document.offset(position)));
  }
  return chains;
}

}  // namespace

void register_selection(Registry& registry) {
  registry.advertise("selectionRangeProvider", true);
  registry.request("textDocument/selectionRange", list_selections);
}

}  // namespace lexlens
