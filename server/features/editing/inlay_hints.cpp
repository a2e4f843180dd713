#include "engine/scanner/sizes.h"
#include "engine/text/words.h"
#include "server/features/editing/features.h"

namespace lexlens {
namespace {

Json list_size_hints(const AnalysisSnapshot& document, const lsp::RangeParams& params) {
  Json hints = Json::array();
  if (!document.editor.inlay_hints) return hints;
  const Span wanted = document.span(params.range);
  for (RuleId rule = 0; rule < document.spec->rules.size() && !document.stop.stop_requested(); ++rule) {
    const Offset end = document.spec->rules[rule].pattern_span.end;
    if (!wanted.touches(end)) continue;
    if (const std::optional<std::uint32_t> states = minimal_states(document.scanner(), rule, document.stop)) {
      hints.push_back({{"position", document.position(end)},
                       {"label", counted(*states, "state")},
                       {"tooltip", "The size of this pattern's minimal DFA"},
                       {"paddingLeft", true}});
    }
  }
  return hints;
}

}  // namespace

void register_inlay_hints(Registry& registry) {
  registry.advertise("inlayHintProvider", true);
  registry.request("textDocument/inlayHint", list_size_hints);
}

}  // namespace lexlens
