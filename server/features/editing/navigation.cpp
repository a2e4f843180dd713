#include "engine/editing/names.h"
#include "server/features/editing/features.h"
#include "server/features/range_walker.h"

namespace lexlens {
namespace {

struct ReferenceParams {
  lsp::Position position;
  bool include_declaration = true;
};

void from_json(const Json& json, ReferenceParams& params) {
  json.at("position").get_to(params.position);
  params.include_declaration = find_path(json, "/context/includeDeclaration") != false;
}

Json location_of(const SpecSnapshot& document, lsp::Range range) { return {{"uri", document.uri}, {"range", range}}; }

Json go_to_definition(const SpecSnapshot& document, const lsp::PositionParams& params) {
  const std::optional<editing::Name> name = editing::name_at(*document.spec, document.offset(params.position));
  const std::optional<Span> declaration = name ? name->declaration() : std::nullopt;
  return declaration ? location_of(document, document.range(*declaration)) : Json();
}

Json list_references(const SpecSnapshot& document, const ReferenceParams& params) {
  const std::optional<editing::Name> name = editing::name_at(*document.spec, document.offset(params.position));
  if (!name) return nullptr;
  Json locations = Json::array();
  RangeWalker ranges(document);
  for (const editing::Occurrence& each : name->occurrences) {
    if (params.include_declaration || !each.declares)
      locations.push_back(location_of(document, ranges.next(each.span)));
  }
  return locations;
}

Json list_highlights(const SpecSnapshot& document, const lsp::PositionParams& params) {
  constexpr int kRead = 2;
  constexpr int kWrite = 3;
  const std::optional<editing::Name> name = editing::name_at(*document.spec, document.offset(params.position));
  if (!name) return nullptr;
  Json highlights = Json::array();
  RangeWalker ranges(document);
  for (const editing::Occurrence& each : name->occurrences)
    highlights.push_back({{"range", ranges.next(each.span)}, {"kind", each.declares ? kWrite : kRead}});
  return highlights;
}

}  // namespace

void register_navigation(Registry& registry) {
  registry.advertise("definitionProvider", true);
  registry.request("textDocument/definition", go_to_definition);
  registry.advertise("referencesProvider", true);
  registry.request("textDocument/references", list_references);
  registry.advertise("documentHighlightProvider", true);
  registry.request("textDocument/documentHighlight", list_highlights);
}

}  // namespace lexlens
