#include <algorithm>

#include "engine/scanner/examples.h"
#include "engine/scanner/sizes.h"
#include "engine/text/words.h"
#include "server/features/hover/provider.h"

namespace lexlens {
namespace {

constexpr std::size_t kRivalsShown = 4;
constexpr std::size_t kConditionsShown = 6;

/// The rule's prefix and pattern.
Span head_of(const Spec& spec, const RuleSite& rule) {
  const flex::Node& node = spec.tree.nodes[rule.node];
  return {node->prefix ? node.at(node->prefix->span).begin : rule.pattern_span.begin, rule.pattern_span.end};
}

std::string activity(const Hover& hover, const RuleSite& rule) {
  const std::vector<ConditionId>& conditions = hover.spec.conditions_of(rule);
  if (conditions.empty()) return "in no start condition";
  if (conditions.size() > kConditionsShown && conditions.size() == hover.spec.conditions.size()) {
    return concat("in all ", conditions.size(), " start conditions");
  }
  std::vector<std::string> names;
  names.reserve(conditions.size());
  for (const ConditionId condition : conditions)
    names.push_back(hover.markup.code(hover.spec.conditions[condition].name));
  return "in " + listed(names, kConditionsShown);
}

class RuleDescription {
 public:
  RuleDescription(const Hover& hover, RuleId id)
      : hover_(hover), scanner_(hover.document.scanner()), id_(id), rule_(hover.spec.rules[id]) {}

  std::string text() const {
    if (!rule_.pattern) {
      return Markup::paragraphs(
          {{hover_.heading("Rule", {activity(hover_, rule_)}), "It has an error, so it is left out of the analysis."}});
    }
    const std::string size =
        hover_.states(minimal_states(scanner_, id_, hover_.document.stop), concat(R"({"rule":)", id_, '}'));
    return Markup::paragraphs({{hover_.heading("Rule", {size, activity(hover_, rule_)}), verdict(), whole_scanner()}});
  }

 private:
  std::string verdict() const {
    if (scanner_.verdicts[id_] == Verdict::Live) {
      return Markup::paragraphs({{concat(hover_.markup.strong("Wins"), ' ', winnings(), context_note()),
                                  rivals("Loses to", losses(scanner_, id_)), rivals("Beats", victories(scanner_, id_)),
                                  rule_.can_reject ? "It can `REJECT`, which lets the next matching rule run." : ""}});
    }
    const std::string matches = hover_.inputs(matching_examples(rule_.pattern->whole));
    if (scanner_.verdicts[id_] == Verdict::Unknown) {
      return concat(
          matches.empty() ? "" : concat(hover_.markup.strong("Matches"), ' ', matches, context_note(), "\n\n"),
          "Whether it wins is not known: a budget or an error stopped that part of the analysis.");
    }
    const std::string lead = hover_.markup.strong("Never matches.");
    if (matches.empty()) return lead + " No input fits its pattern.";
    return Markup::paragraphs(
        {{concat(lead, " It would match ", matches, context_note(), '.'), rivals("Loses to", losses(scanner_, id_)),
          rule_.pattern->whole->min_length == 0 ? "An empty match never wins." : ""}});
  }

  std::string winnings() const {
    std::vector<std::string> shown;
    for (const Example& example : winning_examples(scanner_, id_)) shown.push_back(placed(example));
    return Markup::joined(shown, ", ");
  }

  std::string_view context_note() const { return rule_.pattern->trail ? " (trailing context included)" : ""; }

  /// Says where the input is tried, unless that is the obvious place.
  std::string placed(const Example& example) const {
    std::string text = hover_.example(example);
    if (example.condition != hover_.spec.conditions_of(rule_).front()) {
      text += " in " + hover_.markup.text(hover_.spec.conditions[example.condition].name);
    }
    if (example.at_line_start && !rule_.pattern->at_line_start) text += " at a line's start";
    return text;
  }

  std::string rivals(std::string_view title, const std::vector<Encounter>& encounters) const {
    if (encounters.empty()) return "";
    const std::size_t shown = encounters.size() <= kRivalsShown + 1 ? encounters.size() : kRivalsShown;
    std::vector<std::string> items;
    for (const Encounter& encounter : std::span(encounters).first(shown)) {
      items.push_back(concat(hover_.mention(encounter.other), " for ", placed(encounter.input), overlap(encounter)));
    }
    if (shown < encounters.size()) items.push_back(concat(grouped(encounters.size() - shown), " more rules"));
    return concat(hover_.markup.strong(title), items.size() == 1 ? ' ' + items[0] : '\n' + Markup::bullets(items));
  }

  std::string overlap(const Encounter& encounter) const {
    const auto find = hover_.providers.overlap;
    const std::optional<std::string> pattern = find ? find(hover_, id_, encounter.other) : std::nullopt;
    return pattern ? concat(" (both match ", hover_.markup.code(*pattern, pattern->size()), ')') : "";
  }

  std::string whole_scanner() const {
    const std::optional<Sizes>& sizes = hover_.document.sizes;
    if (!sizes) return "";
    return concat("Combined DFA: ", counted(sizes->dfa_states, "state"), ", ", grouped(sizes->minimal_states),
                  " once minimised", scanner_.complete() ? "" : ", without the rules that are over budget");
  }

  const Hover& hover_;
  const Scanner& scanner_;
  RuleId id_;
  const Rule& rule_;
};

}  // namespace

std::optional<HoverSection> rule_section(const Hover& hover) {
  const std::optional<RuleId> id = hover.spec.rule_at(hover.offset);
  if (!id) return std::nullopt;
  const Span head = head_of(hover.spec, hover.spec.rules[*id]);
  if (!head.touches(hover.offset)) return std::nullopt;
  return HoverSection{head, RuleDescription(hover, *id).text()};
}

std::optional<HoverSection> eof_rule_section(const Hover& hover) {
  for (const EofRule& rule : hover.spec.eof_rules) {
    if (const Span head = head_of(hover.spec, rule); head.touches(hover.offset)) {
      return HoverSection{head, hover.heading("End-of-file rule", {activity(hover, rule)})};
    }
  }
  return std::nullopt;
}

}  // namespace lexlens
