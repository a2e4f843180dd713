#include <algorithm>
#include <memory>

#include "server/features/hover/provider.h"
#include "server/features/registry.h"

namespace lexlens {
namespace {

Json hover_at(const SizesSnapshot& document, lsp::Position position, const HoverProviders& providers) {
  const Spec& spec = *document.spec;
  const Offset offset = document.offset(position);
  const std::optional<flex::NodeId> node = spec.tree.node_at(offset);
  if (!node) return nullptr;

  const Markup markup(document.client.lists("/textDocument/hover/contentFormat", "markdown"));
  const Hover hover{document, spec, offset, spec.tree.nodes[*node], markup, providers};
  std::vector<HoverSection> sections;
  for (const auto provider : providers.sections) {
    if (std::optional<HoverSection> section = provider(hover)) sections.push_back(std::move(*section));
  }
  if (sections.empty()) return nullptr;

  std::ranges::stable_sort(sections, {}, [](const HoverSection& section) { return section.span.size(); });
  std::vector<std::string> contents;
  contents.reserve(sections.size());
  for (HoverSection& section : sections) contents.push_back(std::move(section.content));
  return {{"contents", {{"kind", markup.kind()}, {"value", Markup::joined(contents, "\n\n---\n\n")}}},
          {"range", document.range(sections.front().span)}};
}

}  // namespace

void register_hover_features(Registry& registry) {
  const auto providers = std::make_shared<HoverProviders>(registry.hovers());
  providers->sections.insert(providers->sections.begin(),
                             {definition_section, condition_section, rule_section, eof_rule_section, scanner_section});
  registry.advertise("hoverProvider", true);
  registry.request({"textDocument/hover", Stage::Sizes, [providers](const Json& params) -> Job {
                      const lsp::Position position = params.get<lsp::PositionParams>().position;
                      return
                          [=](const SizesSnapshot& document) { return dump(hover_at(document, position, *providers)); };
                    }});
}

}  // namespace lexlens
