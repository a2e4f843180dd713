#include "engine/editing/help.h"
#include "engine/editing/parts.h"
#include "engine/scanner/examples.h"
#include "engine/text/words.h"
#include "server/features/editing/hovers.h"

namespace lexlens {
namespace {

constexpr std::size_t kPieceExamples = 4;

/// Whether two classes are written alike, but for order and escapes. Then showing the other tells nothing.
bool same_characters(std::string_view a, std::string_view b) {
  return ByteSet::of(a) - ByteSet::of('\\') == ByteSet::of(b) - ByteSet::of('\\');
}

std::string what_it_matches(const Hover& hover, const editing::PatternPiece& piece) {
  const RegexNode& regex = *piece.regex;
  if (regex.kind == RegexKind::Bytes && regex.bytes.size() > kPieceExamples) {
    const std::string set = to_pattern(regex.bytes, hover.spec.alphabet);
    return concat("one of ", counted(regex.bytes.size(), "byte"), ": ",
                  same_characters(set, hover.spec.text(piece.span))
                      ? concat(hover.inputs(matching_examples(piece.regex, kPieceExamples)), ", …")
                      : hover.markup.code(set));
  }
  std::vector<std::string> inputs = matching_examples(piece.regex, kPieceExamples + 1);
  if (inputs.empty()) return "nothing";
  if (regex.min_length == 0 && !inputs[0].empty()) inputs.emplace(inputs.begin());
  const bool more = inputs.size() > kPieceExamples || regex.max_length == kUnbounded;
  if (inputs.size() > kPieceExamples) inputs.resize(kPieceExamples);
  return concat(hover.inputs(inputs), more ? ", …" : "");
}

}  // namespace

// A line each, since the rule's or the definition's own section follows.
std::optional<HoverSection> syntax_section(const Hover& hover) {
  const std::optional<editing::PatternPiece> piece = editing::piece_at(hover.spec, hover.offset);
  const std::optional<editing::Help> help = editing::help_at(hover.spec, hover.offset);
  if (!piece && !help) return std::nullopt;
  const Markup& markup = hover.markup;
  return HoverSection{piece ? piece->span : help->span,
                      Markup::paragraphs({{piece ? concat(markup.code(hover.spec.text(piece->span), 40), " matches ",
                                                          what_it_matches(hover, *piece))
                                                 : "",
                                           help ? concat(markup.code(help->usage), " · ", help->text) : ""}})};
}

}  // namespace lexlens
