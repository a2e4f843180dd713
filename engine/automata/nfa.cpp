#include "engine/automata/nfa.h"

#include <array>

namespace lexlens {
namespace {

constexpr std::size_t kStepsPerNode = 16;

// Builds from right to left: each piece is given the state that follows it, so a sequence needs no joins.
class NfaBuilder {
 public:
  explicit NfaBuilder(Nfa& nfa) : nfa_(nfa) {}

  StateId build(const RegexNode& node, StateId next) {
    switch (node.kind) {
      case RegexKind::Bytes: return add({&node.bytes, next});
      case RegexKind::Sequence:
        for (auto child = node.children.rbegin(); child != node.children.rend(); ++child) next = build(**child, next);
        return next;
      case RegexKind::Choice: return build_choice(node, next);
      case RegexKind::Repeat: break;
    }
    return build_repeat(*node.children[0], node.min, node.max, next);
  }

 private:
  StateId add(Nfa::State state) {
    nfa_.states.push_back(state);
    return narrow(nfa_.states.size() - 1);
  }

  Nfa::State fork(std::span<const StateId> targets) {
    const std::uint32_t begin = narrow(nfa_.epsilon_targets.size());
    nfa_.epsilon_targets.insert(nfa_.epsilon_targets.end(), targets.begin(), targets.end());
    return {.epsilon_begin = begin, .epsilon_end = narrow(nfa_.epsilon_targets.size())};
  }

  StateId build_choice(const RegexNode& node, StateId next) {
    const std::size_t first = entries_.size();
    for (const Regex& child : node.children) {
      const StateId entry = build(*child, next);
      entries_.push_back(entry);
    }
    const StateId choice = add(fork(std::span(entries_).subspan(first)));
    entries_.resize(first);
    return choice;
  }

  StateId build_repeat(const RegexNode& body, std::uint32_t min, std::uint32_t max, StateId next) {
    StateId entry = next;
    if (max == kUnbounded) {
      const StateId loop = add({});
      const StateId again = build(body, loop);
      nfa_.states[loop] = fork(std::array{again, next});
      entry = min > 0 ? again : loop;
      min -= min > 0 ? 1 : 0;
    } else {
      for (std::uint32_t copy = min; copy < max; ++copy) entry = add(fork(std::array{build(body, entry), next}));
    }
    for (std::uint32_t copy = 0; copy < min; ++copy) entry = build(body, entry);
    return entry;
  }

  Nfa& nfa_;
  std::vector<StateId> entries_;
};

}  // namespace

bool nfa_fits(const Regex& regex, const Budget& budget) { return budget.allows(regex->size * kStepsPerNode, 0); }

std::optional<Nfa> build_nfa(const Regex& regex, Budget& budget) {
  if (!budget.spend(regex->size * kStepsPerNode)) return std::nullopt;
  Nfa nfa{.regex = regex};
  nfa.states.reserve(regex->size + 1);
  nfa.states.emplace_back();
  nfa.start = NfaBuilder(nfa).build(*regex, Nfa::kAccept);
  return nfa;
}

}  // namespace lexlens
