#include "engine/editing/formatting.h"

#include "server/features/editing/features.h"

namespace lexlens {
namespace {

struct FormattingParams {
  editing::Indentation indentation;
  std::optional<lsp::Range> range;
};

void from_json(const Json& json, FormattingParams& params) {
  const Json& options = json.at("options");
  options.at("tabSize").get_to(params.indentation.tab_size);
  params.indentation.use_tabs = !options.at("insertSpaces").get<bool>();
  params.range = optional_member<lsp::Range>(json, "range");
}

std::vector<lsp::TextEdit> formatting_edits(const SpecSnapshot& document, const FormattingParams& params) {
  const std::optional<Span> range = params.range ? std::optional(document.span(*params.range)) : std::nullopt;
  return document.edits(editing::format(*document.spec, params.indentation, range));
}

}  // namespace

void register_formatting(Registry& registry) {
  registry.advertise("documentFormattingProvider", true);
  registry.request("textDocument/formatting", formatting_edits);
  registry.advertise("documentRangeFormattingProvider", true);
  registry.request("textDocument/rangeFormatting", formatting_edits);
}

}  // namespace lexlens
