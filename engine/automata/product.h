#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "engine/automata/budget.h"
#include "engine/automata/byte_partition.h"
#include "engine/automata/dfa.h"
#include "engine/automata/sequence_table.h"
#include "engine/spec/regex.h"

namespace lexlens {

using ComponentId = std::uint32_t;

/// Runs many DFAs side by side, building states only as they are asked for. A state is the sorted list of components
/// that are still alive, each with its own state. It says nothing of priority or start conditions, so all starts share
/// one table, and a new component makes only the states in which it is alive.
class Product {
 public:
  struct Member {
    ComponentId component;
    StateId state;

    friend bool operator==(Member, Member) = default;
  };
  /// Equal accepting sets have the same id.
  using AcceptingSetId = std::uint32_t;
  static constexpr AcceptingSetId kNoneAccept = 0;

  Product();

  /// An id may be given another DFA only after `clear`. Ids should be dense.
  void set_component(ComponentId id, std::shared_ptr<const Dfa> dfa);
  const Dfa& component(ComponentId id) const { return *components_[id]; }
  /// `components` is sorted. The result is never kDead: without components it is a state without edges.
  StateId start(std::span<const ComponentId> components);

  /// The most readable sample comes first. Like all spans here, it stays valid until `clear`.
  std::span<const Edge> edges(StateId state) {
    if (!states_[state].expanded) expand(state);
    return states_[state].edges;
  }
  /// Also charges the work, whether it is done now or was done before, so that caching never changes an outcome.
  std::span<const Edge> edges(StateId state, Budget& budget) {
    const std::span<const Edge> found = edges(state);
    budget.spend(states_[state].cost);
    return found;
  }
  StateId step(StateId state, char byte) { return follow(edges(state), byte); }

  std::span<const Member> members(StateId state) const { return keys_[state]; }
  AcceptingSetId accepting_set(StateId state) const { return states_[state].accepting; }
  /// Sorted.
  std::span<const ComponentId> accepting(StateId state) const { return accepting_sets_[accepting_set(state)]; }

  std::uint32_t size() const { return keys_.size(); }
  std::size_t edge_count() const { return edge_count_; }
  /// The cost of all states built since `clear`, in a Budget's steps: a measure of the table's memory.
  std::uint64_t weight() const { return weight_; }
  /// Forgets all states, but not the components.
  void clear();

 private:
  struct State {
    std::span<const Edge> edges;
    AcceptingSetId accepting = kNoneAccept;
    std::uint32_t cost = 0;
    bool expanded = false;
  };

  StateId intern(std::span<const Member> key);
  void expand(StateId state);

  std::vector<std::shared_ptr<const Dfa>> components_;
  SequenceTable<Member> keys_;
  SequenceTable<ComponentId> accepting_sets_;
  std::vector<State> states_;
  Arena<Edge> edges_;
  std::size_t edge_count_ = 0;
  std::uint64_t weight_ = 0;

  BytePartition<Member> partition_;
  std::vector<Member> key_scratch_;
  std::vector<ComponentId> accepting_scratch_;
  std::vector<Edge> edge_scratch_;
};

}  // namespace lexlens
