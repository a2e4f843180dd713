#include "engine/scanner/overlap.h"

#include <vector>

#include "engine/automata/eliminate.h"
#include "engine/automata/minimise.h"
#include "engine/automata/pattern_text.h"

namespace lexlens {
namespace {

/// Larger intersections have no short pattern.
constexpr std::uint32_t kMostOverlapStates = 64;
constexpr std::uint32_t kMostOverlapNodes = 48;

std::optional<Dfa> minimal_intersection(std::span<const Branch> first, std::span<const Branch> second) {
  if (first.size() + second.size() > 4 * kMostOverlapStates) return std::nullopt;
  Product product;
  std::vector<ComponentId> all;
  for (const std::span<const Branch> branches : {first, second}) {
    if (branches.empty() || !branches[0].dfa) return std::nullopt;
    for (const Branch& branch : branches) product.set_component(all.emplace_back(narrow(all.size())), branch.dfa);
  }
  const auto on_both_sides = [&](ComponentId low, ComponentId high) {
    return low < first.size() && high >= first.size();
  };

  // State 0 is a copy of the start that nothing leads back to, and it leaves out the empty input.
  Dfa both;
  both.starts = {0};
  Budget budget(kMostOverlapStates);
  std::vector<StateId> queue{product.start(all)};
  std::vector<StateId> numbers;
  while (both.size() < queue.size()) {
    const StateId state = queue[both.size()];
    const std::span<const ComponentId> accepting = product.accepting(state);
    const bool accepts = both.size() > 0 && !accepting.empty() && on_both_sides(accepting.front(), accepting.back());
    both.add_state(accepts ? 0 : kRejects);
    for (const Edge& edge : product.edges(state, budget)) {
      const std::span<const Product::Member> alive = product.members(edge.target);
      if (!on_both_sides(alive.front().component, alive.back().component)) continue;
      numbers.resize(product.size(), kDead);
      if (numbers[edge.target] == kDead) {
        numbers[edge.target] = narrow(queue.size());
        queue.push_back(edge.target);
      }
      both.add_edge({edge.bytes, numbers[edge.target], edge.sample});
    }
    if (!budget.spend(0, queue.size())) return std::nullopt;
  }
  return minimise(both);
}

}  // namespace

std::optional<std::string> overlap_pattern(const Scanner& scanner, RuleId first, RuleId second) {
  constexpr std::size_t kShortEnough = 12;
  const std::optional<Dfa> both = minimal_intersection(scanner.branches_of(first), scanner.branches_of(second));
  if (!both) return std::nullopt;

  const Spec& spec = *scanner.spec;
  std::optional<std::string> best;
  for (const Reading reading : {Reading::Forwards, Reading::Backwards}) {
    if (best && best->size() <= kShortEnough) break;
    const Regex regex = to_regex(*both, reading, kMostOverlapNodes);
    std::optional<std::string> text = regex ? pattern_text(regex, spec.flags, spec.alphabet) : std::nullopt;
    if (text && (!best || text->size() < best->size())) best = std::move(text);
  }
  if (best && (spec.rules[first].pattern->at_line_start || spec.rules[second].pattern->at_line_start))
    best->insert(0, 1, '^');
  return best && best->size() <= kLongestOverlap ? best : std::nullopt;
}

}  // namespace lexlens
