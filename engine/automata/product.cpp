#include "engine/automata/product.h"

#include <algorithm>
#include <utility>

namespace lexlens {

Product::Product() { accepting_sets_.intern({}); }

void Product::set_component(ComponentId id, std::shared_ptr<const Dfa> dfa) {
  if (id >= components_.size()) components_.resize(id + 1);
  components_[id] = std::move(dfa);
}

void Product::clear() {
  Product empty;
  empty.components_ = std::move(components_);
  *this = std::move(empty);
}

StateId Product::start(std::span<const ComponentId> components) {
  key_scratch_.clear();
  for (const ComponentId id : components) {
    if (const StateId state = components_[id]->start(); state != kDead) key_scratch_.push_back({id, state});
  }
  return intern(key_scratch_);
}

StateId Product::intern(std::span<const Member> key) {
  constexpr std::size_t kStepsPerState = 12;
  const auto [id, is_new] = keys_.intern(key);
  if (!is_new) return id;
  accepting_scratch_.clear();
  for (const Member member : key) {
    if (components_[member.component]->accepting(member.state)) accepting_scratch_.push_back(member.component);
  }
  states_.push_back(
      {.accepting = accepting_scratch_.empty() ? kNoneAccept : accepting_sets_.intern(accepting_scratch_).id});
  weight_ += kStepsPerState + key.size();
  return id;
}

void Product::expand(StateId state) {
  constexpr std::size_t kStepsPerEdge = 8;
  partition_.clear();
  for (const Member member : keys_[state]) {
    for (const Edge& edge : components_[member.component]->edges(member.state))
      partition_.add(edge.bytes, {member.component, edge.target});
  }

  // A component has one edge per target, so different groups lead to different states.
  std::size_t cost = 0;
  edge_scratch_.clear();
  for (std::uint32_t group = 0; group < partition_.size(); ++group) {
    partition_.moves(group, key_scratch_);
    edge_scratch_.push_back({partition_.bytes(group), intern(key_scratch_), most_readable(partition_.bytes(group))});
    // Each member is copied, hashed and compared, mostly outside the processor's caches.
    cost += 2 * (kStepsPerEdge + key_scratch_.size());
  }
  std::ranges::sort(edge_scratch_, {}, [](const Edge& edge) { return readability_rank(edge.sample); });
  states_[state].edges = edges_.store(edge_scratch_);
  states_[state].cost = saturated(cost);
  states_[state].expanded = true;
  edge_count_ += edge_scratch_.size();
  weight_ += kStepsPerEdge * edge_scratch_.size();
}

}  // namespace lexlens
