#include "engine/editing/outline.h"
#include "server/features/editing/features.h"

namespace lexlens {
namespace {

using editing::Symbol;

/// Only the kinds that every client knows.
int symbol_kind(Symbol::Kind kind) {
  constexpr int kModule = 2;
  constexpr int kNamespace = 3;
  constexpr int kEnum = 10;
  constexpr int kFunction = 12;
  constexpr int kConstant = 14;
  switch (kind) {
    case Symbol::Kind::Section: return kModule;
    case Symbol::Kind::Definition: return kConstant;
    case Symbol::Kind::Condition: return kEnum;
    case Symbol::Kind::Scope: return kNamespace;
    default: return kFunction;
  }
}

Json symbol_tree(const SpecSnapshot& document, const std::vector<Symbol>& symbols) {
  Json list = Json::array();
  for (const Symbol& symbol : symbols) {
    Json& entry = list.emplace_back();
    entry["name"] = symbol.name;
    entry["kind"] = symbol_kind(symbol.kind);
    entry["range"] = document.range(symbol.span);
    entry["selectionRange"] = document.range(symbol.name_span);
    if (!symbol.detail.empty()) entry["detail"] = symbol.detail;
    if (!symbol.children.empty()) entry["children"] = symbol_tree(document, symbol.children);
  }
  return list;
}

void flatten_symbols(const SpecSnapshot& document, const std::vector<Symbol>& symbols, std::string_view container,
                     Json& list) {
  for (const Symbol& symbol : symbols) {
    list.push_back({{"name", symbol.name},
                    {"kind", symbol_kind(symbol.kind)},
                    {"location", {{"uri", document.uri}, {"range", document.range(symbol.span)}}}});
    if (!container.empty()) list.back()["containerName"] = container;
    flatten_symbols(document, symbol.children, symbol.name, list);
  }
}

Json list_symbols(const SpecSnapshot& document, const lsp::DocumentParams&) {
  const std::vector<Symbol> sections = editing::outline(*document.spec);
  if (document.client.has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"))
    return symbol_tree(document, sections);
  Json list = Json::array();
  flatten_symbols(document, sections, "", list);
  return list;
}

}  // namespace

void register_symbols(Registry& registry) {
  registry.advertise("documentSymbolProvider", true);
  registry.request("textDocument/documentSymbol", list_symbols);
}

}  // namespace lexlens
