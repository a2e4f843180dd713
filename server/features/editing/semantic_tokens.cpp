#include <array>

#include "engine/editing/colouring.h"
#include "protocol/columns.h"
#include "server/features/editing/features.h"

namespace lexlens {
namespace {

/// By editing::Role. All are standard types, so that every theme has a colour for them.
constexpr auto kTokenTypes = std::to_array<const char*>(
    {"macro", "enumMember", "string", "number", "regexp", "type", "operator", "keyword", "comment"});
static_assert(kTokenTypes.size() == static_cast<std::size_t>(editing::Role::Comment) + 1);

// Columns are counted on from the previous token, so that a long line costs no more than many short ones.
Json encode_tokens(const SpecSnapshot& document, Span wanted) {
  const Source& source = *document.spec->source;
  const auto width = [&](Span span) { return lsp::width_of(source[span], document.client.encoding()); };
  std::vector<std::uint32_t> data;
  std::uint32_t last_line = 0;
  Offset last_begin = 0;
  for (const editing::Coloured& token : editing::colouring(*document.spec)) {
    if (token.span.end <= wanted.begin || token.span.begin >= wanted.end) continue;
    const std::uint32_t line = source.line_of(token.span.begin);
    const Offset from = line == last_line ? last_begin : source.line_start(line);
    data.insert(data.end(), {line - last_line, width({from, token.span.begin}), width(token.span),
                             static_cast<std::uint32_t>(token.role), token.declares ? 1U : 0U});
    last_line = line;
    last_begin = token.span.begin;
  }
  return {{"data", data}};
}

Json all_tokens(const SpecSnapshot& document, const lsp::DocumentParams&) {
  return encode_tokens(document, {0, document.spec->source->size()});
}

Json tokens_in_range(const SpecSnapshot& document, const lsp::RangeParams& params) {
  return encode_tokens(document, document.span(params.range));
}

}  // namespace

void register_semantic_tokens(Registry& registry) {
  const Json legend{{"tokenTypes", kTokenTypes}, {"tokenModifiers", Json::array({"declaration"})}};
  registry.advertise("semanticTokensProvider", {{"legend", legend}, {"full", true}, {"range", true}});
  registry.request("textDocument/semanticTokens/full", all_tokens);
  registry.request("textDocument/semanticTokens/range", tokens_in_range);
}

}  // namespace lexlens
