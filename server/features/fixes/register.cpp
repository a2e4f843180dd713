#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "engine/fixes/fixes.h"
#include "server/features/diagnostics.h"
#include "server/features/registry.h"
#include "server/features/workspace_edit.h"

namespace lexlens {
namespace {

constexpr const char* kQuickFix = "quickfix";

struct CodeActionParams {
  lsp::Range range;
  bool wants_quick_fixes = true;
  /// The code and start of each diagnostic in the context. Some editors list those of the cursor's whole line.
  std::vector<std::pair<std::string, lsp::Position>> listed;
};

void from_json(const Json& json, CodeActionParams& params) {
  params.range = json.at("range").get<lsp::Range>();
  const Json& context = find_path(json, "/context");
  if (const auto only = optional_member<std::vector<std::string>>(context, "only")) {
    // Kinds form a hierarchy, whose root is the empty string.
    params.wants_quick_fixes = std::ranges::count(*only, kQuickFix) + std::ranges::count(*only, "") > 0;
  }
  for (const Json& diagnostic : optional_member<Json::array_t>(context, "diagnostics").value_or(Json::array_t())) {
    const Json& code = find_path(diagnostic, "/code");
    if (code.is_string())
      params.listed.emplace_back(code.get<std::string>(), diagnostic.at("range").get<lsp::Range>().start);
  }
}

std::vector<const Finding*> findings_asked_for(const AnalysisSnapshot& document, const CodeActionParams& params) {
  // A selection may span thousands of findings, and no menu can show the fixes for them all.
  constexpr std::size_t kMostFindings = 16;
  const Span span = document.span(params.range);
  std::set<std::pair<Code, Offset>> listed;
  for (const auto& [name, start] : params.listed) {
    if (const std::optional<Code> code = code_named(name)) listed.emplace(*code, document.offset(start));
  }
  std::vector<const Finding*> findings;
  for (const Finding& finding : document.analysis->findings) {
    const bool touched = finding.span.begin <= span.end && span.begin <= finding.span.end;
    if (touched || listed.contains({finding.code, finding.span.begin})) findings.push_back(&finding);
    if (findings.size() == kMostFindings) break;
  }
  return findings;
}

Json code_actions(const AnalysisSnapshot& document, const CodeActionParams& params) {
  Json actions = Json::array();
  if (!params.wants_quick_fixes) return actions;
  for (QuickFix& fix : fixes_for(*document.analysis, findings_asked_for(document, params), document.stop)) {
    Json diagnostics = Json::array();
    for (const Finding* finding : fix.resolves) diagnostics.push_back(Json::parse(to_diagnostic(document, *finding)));
    Json action{{"title", fix.title},
                {"kind", kQuickFix},
                {"diagnostics", std::move(diagnostics)},
                {"edit", workspace_edit(document, std::move(fix.edits))}};
    if (fix.preferred && document.client.has("/textDocument/codeAction/isPreferredSupport"))
      action["isPreferred"] = true;
    actions.push_back(std::move(action));
  }
  return actions;
}

}  // namespace

void register_fix_features(Registry& registry) {
  // Any other client takes only commands, which cannot carry an edit, so it is not invited to ask.
  if (registry.client().has("/textDocument/codeAction/codeActionLiteralSupport"))
    registry.advertise("codeActionProvider", {{"codeActionKinds", Json::array({kQuickFix})}});
  registry.request("textDocument/codeAction", code_actions);
}

}  // namespace lexlens
