#include "engine/editing/returns.h"
#include "engine/scanner/examples.h"
#include "engine/text/words.h"
#include "server/features/editing/hovers.h"

namespace lexlens {
namespace {

constexpr std::size_t kSourcesShown = 12;
constexpr std::size_t kExamplesAmongMany = 3;

std::string source_inputs(const Hover& hover, const editing::TokenSource& source, std::size_t count) {
  if (!source.rule) return concat("the end of the input, on line ", hover.spec.line_number(source.site->pattern_span));
  const Scanner& scanner = hover.document.scanner();
  const std::string rule = hover.mention(*source.rule);
  if (scanner.verdicts[*source.rule] == Verdict::Dead) return concat("nothing from ", rule, ", which never matches");
  const std::vector<Example> examples = winning_examples(scanner, *source.rule, count);
  if (examples.empty()) return concat("unknown inputs from ", rule, ", which is not analysed");

  std::vector<std::string> shown;
  for (const Example& example : examples) {
    const std::string_view condition = hover.spec.conditions[example.condition].name;
    shown.push_back(concat(hover.example(example),
                           example.condition == kInitial ? "" : concat(" in ", hover.markup.text(condition))));
  }
  return concat(Markup::joined(shown, ", "),
                hover.spec.rules[*source.rule].pattern->trail ? " (trailing context included)" : "", " from ", rule,
                hover.proviso(*source.rule, examples));
}

}  // namespace

std::optional<HoverSection> token_section(const Hover& hover) {
  const std::optional<editing::ReturnedToken> token = editing::returned_token_at(hover.spec, hover.offset);
  if (!token) return std::nullopt;
  const std::size_t total = token->sources.size();
  const std::size_t shown = total <= kSourcesShown + 1 ? total : kSourcesShown;
  std::vector<std::string> items;
  for (const editing::TokenSource& source : std::span(token->sources).first(shown)) {
    items.push_back(concat(source_inputs(hover, source, total == 1 ? kExampleCount : kExamplesAmongMany),
                           source.conditional ? ", if its C code decides so" : ""));
  }
  if (shown < total) items.push_back(concat(grouped(total - shown), " more rules"));
  const std::string heading =
      hover.heading("Token", {"returned by " + counted(total, "rule")}, hover.spec.text(token->span));
  return HoverSection{token->span, Markup::paragraphs({{heading, Markup::bullets(items)}})};
}

}  // namespace lexlens
