#include "engine/editing/completion.h"

#include "engine/text/words.h"
#include "server/features/editing/features.h"
#include "server/features/markup.h"

namespace lexlens {
namespace {

using editing::Completion;

struct CompletionParams {
  lsp::Position position;
  editing::Asked asked = editing::Asked::Outright;
};

void from_json(const Json& json, CompletionParams& params) {
  constexpr int kTriggerCharacter = 2;
  json.at("position").get_to(params.position);
  if (find_path(json, "/context/triggerKind") == kTriggerCharacter) params.asked = editing::Asked::ByMark;
}

/// Only the kinds that every client knows.
int completion_item_kind(Completion::Kind kind) {
  constexpr int kFunction = 3;
  constexpr int kVariable = 6;
  constexpr int kClass = 7;
  constexpr int kProperty = 10;
  constexpr int kEnum = 13;
  constexpr int kKeyword = 14;
  switch (kind) {
    case Completion::Kind::Definition:
    case Completion::Kind::Variable: return kVariable;
    case Completion::Kind::Condition: return kEnum;
    case Completion::Kind::Option: return kProperty;
    case Completion::Kind::Class: return kClass;
    case Completion::Kind::Function: return kFunction;
    default: return kKeyword;
  }
}

Json completion_item(const SpecSnapshot& document, const Completion& completion) {
  constexpr int kSnippet = 2;
  const lsp::ClientCapabilities& client = document.client;
  const bool is_snippet =
      !completion.text_after.empty() && client.has("/textDocument/completion/completionItem/snippetSupport");
  const std::string text = concat(completion.text, is_snippet ? "$0" : "", completion.text_after);
  Json item{{"label", completion.label},
            {"kind", completion_item_kind(completion.kind)},
            {"textEdit", lsp::TextEdit{document.range(completion.span), text}}};
  if (is_snippet) item["insertTextFormat"] = kSnippet;
  if (!completion.detail.empty()) item["detail"] = completion.detail;
  if (completion.documentation.empty()) return item;
  const bool markdown = client.lists("/textDocument/completion/completionItem/documentationFormat", "markdown");
  item["documentation"] =
      markdown ? Json{{"kind", "markdown"}, {"value", completion.documentation}} : Json(completion.documentation);
  return item;
}

Json list_completions(const SpecSnapshot& document, const CompletionParams& params) {
  Json items = Json::array();
  bool narrowed = false;
  for (const Completion& each :
       editing::completions_at(*document.spec, document.offset(params.position), params.asked)) {
    items.push_back(completion_item(document, each));
    narrowed = narrowed || each.is_api();
  }
  return {{"isIncomplete", narrowed}, {"items", std::move(items)}};
}

}  // namespace

void register_completion(Registry& registry) {
  registry.advertise("completionProvider", {{"triggerCharacters", Json::array({"{", "<", ",", "%", ":", "("})}});
  registry.request("textDocument/completion", list_completions);
}

}  // namespace lexlens
