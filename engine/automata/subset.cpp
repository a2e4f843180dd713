#include "engine/automata/subset.h"

#include <algorithm>
#include <utility>

#include "engine/automata/byte_partition.h"
#include "engine/automata/sequence_table.h"

namespace lexlens {
namespace {

class Determiniser {
 public:
  Determiniser(const Nfa& nfa, Budget& budget)
      : nfa_(nfa), budget_(budget), seen_in_(nfa.states.size()), subset_of_single_(nfa.states.size(), kDead) {}

  std::optional<Dfa> run() && {
    pending_ = {nfa_.start};
    dfa_.starts = {subset_of_pending()};
    for (StateId state = 0; state < subsets_.size(); ++state) {
      expand(subsets_[state]);
      if (!budget_.spend(0, subsets_.size())) return std::nullopt;
    }
    return std::move(dfa_);
  }

 private:
  void expand(std::span<const StateId> subset) {
    constexpr std::size_t kStepsPerEdge = 16;
    dfa_.add_state(subset[0] == Nfa::kAccept ? 0 : kRejects);
    partition_.clear();
    for (const StateId member : subset) {
      const Nfa::State& state = nfa_.states[member];
      if (state.bytes != nullptr) partition_.add(*state.bytes, state.next);
    }
    edges_.clear();
    for (std::uint32_t group = 0; group < partition_.size() && budget_.spend(kStepsPerEdge); ++group) {
      partition_.moves(group, pending_);
      const StateId target = subset_of_pending();
      const auto twin = std::ranges::find(edges_, target, &Edge::target);
      (twin != edges_.end() ? *twin : edges_.emplace_back(Edge{.target = target})).bytes |= partition_.bytes(group);
    }
    for (Edge& edge : edges_) {
      edge.sample = most_readable(edge.bytes);
      dfa_.add_edge(edge);
    }
  }

  /// The subset that is the ε-closure of `pending_`. The same few lists come up from many states, so it remembers them.
  StateId subset_of_pending() {
    if (pending_.size() == 1) {
      StateId& known = subset_of_single_[pending_[0]];
      if (known == kDead) known = close_pending();
      return known;
    }
    budget_.spend(pending_.size());
    const auto [kernel, is_new] = kernels_.intern(pending_);
    if (is_new) subset_of_kernel_.push_back(close_pending());
    return subset_of_kernel_[kernel];
  }

  StateId close_pending() {
    ++closure_;
    key_.clear();
    std::size_t steps = 0;
    for (; !pending_.empty(); ++steps) {
      const StateId state = pending_.back();
      pending_.pop_back();
      if (std::exchange(seen_in_[state], closure_) == closure_) continue;
      const std::span<const StateId> targets = nfa_.epsilons(state);
      if (targets.empty()) key_.push_back(state);
      for (const StateId target : targets) pending_.push_back(target);
    }
    budget_.spend(steps + key_.size());
    std::ranges::sort(key_);
    return subsets_.intern(key_).id;
  }

  const Nfa& nfa_;
  Budget& budget_;
  Dfa dfa_;
  SequenceTable<StateId> subsets_;
  /// Per NFA state: the last closure that reached it, and the subset that is its own closure.
  std::vector<std::uint32_t> seen_in_;
  std::vector<StateId> subset_of_single_;
  std::uint32_t closure_ = 0;
  SequenceTable<StateId> kernels_;
  std::vector<StateId> subset_of_kernel_;

  BytePartition<StateId> partition_;
  std::vector<StateId> pending_;
  std::vector<StateId> key_;
  std::vector<Edge> edges_;
};

}  // namespace

std::optional<Dfa> determinise(const Nfa& nfa, Budget& budget) { return Determiniser(nfa, budget).run(); }

}  // namespace lexlens
