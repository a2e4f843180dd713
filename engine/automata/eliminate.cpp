#include "engine/automata/eliminate.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "engine/automata/byte_partition.h"
#include "engine/automata/sequence_table.h"
#include "engine/automata/simplifier.h"

namespace lexlens {
namespace {

/// The subset construction on the DFA with its edges turned round. By Brzozowski's theorem the result is minimal.
std::optional<Dfa> reversed(const Dfa& dfa, std::uint32_t max_states) {
  std::vector<StateId> key;
  for (StateId state = 0; state < dfa.size(); ++state) {
    if (dfa.accepting(state)) key.push_back(state);
  }
  Dfa result;
  SequenceTable<StateId> subsets;
  BytePartition<StateId> partition;
  result.starts = {subsets.intern(key).id};
  while (result.size() < subsets.size()) {
    if (subsets.size() > max_states) return std::nullopt;
    const std::span<const StateId> subset = subsets[result.size()];
    result.add_state(std::ranges::binary_search(subset, dfa.start()) ? 0 : kRejects);
    partition.clear();
    for (StateId state = 0; state < dfa.size(); ++state) {
      ByteSet into_subset;
      for (const Edge& edge : dfa.edges(state)) {
        if (std::ranges::binary_search(subset, edge.target)) into_subset |= edge.bytes;
      }
      partition.add(into_subset, state);
    }
    for (std::uint32_t group = 0; group < partition.size(); ++group) {
      partition.moves(group, key);
      result.add_edge({partition.bytes(group), subsets.intern(key).id, most_readable(partition.bytes(group))});
    }
  }
  return result;
}

/// A graph whose edges carry expressions, with a source and a sink around the DFA's states. Taking a state out joins
/// each edge into it with each edge out of it, until only the edge from source to sink is left.
class Eliminator {
 public:
  Eliminator(const Dfa& dfa, Reading reading) : source_(dfa.size()), sink_(source_ + 1), left_(dfa.size()) {
    std::iota(left_.begin(), left_.end(), 0);
    const auto link = [&](StateId from, StateId to, const Regex& label) {
      if (reading == Reading::Backwards) std::swap(from, to);
      arcs_.push_back({from, to, label});
    };
    link(reading == Reading::Forwards ? source_ : sink_, dfa.start(), terms_.empty());
    for (StateId state = 0; state < dfa.size(); ++state) {
      if (dfa.accepting(state)) link(state, reading == Reading::Forwards ? sink_ : source_, terms_.empty());
      for (const Edge& edge : dfa.edges(state)) link(state, edge.target, terms_.bytes(edge.bytes));
    }
  }

  Regex run(std::uint32_t max_size) {
    while (!left_.empty()) {
      std::uint64_t total = 0;
      for (const Arc& arc : arcs_) total += arc.label->size;
      // Some of what is spread over the edges may still be factored out.
      if (total > 2 * std::uint64_t{max_size}) return nullptr;
      eliminate(take_cheapest());
    }
    return arcs_.empty() || arcs_[0].label->size > max_size ? nullptr : arcs_[0].label;
  }

 private:
  struct Arc {
    StateId from;
    StateId to;
    Regex label;
  };

  /// The state whose elimination copies the least text, after Delgado and Morais.
  StateId take_cheapest() {
    struct Load {
      std::int64_t in = 0, out = 0, in_size = 0, out_size = 0, loop_size = 0;
    };
    std::vector<Load> loads(sink_ + 1);
    for (const Arc& arc : arcs_) {
      const std::int64_t size = arc.label->max_length == 0 ? 0 : arc.label->size;
      if (arc.from == arc.to) {
        loads[arc.from].loop_size = size;
        continue;
      }
      ++loads[arc.from].out;
      ++loads[arc.to].in;
      loads[arc.from].out_size += size;
      loads[arc.to].in_size += size;
    }
    const auto cheapest = std::ranges::min_element(left_, {}, [&](StateId state) {
      const Load& load = loads[state];
      return load.in_size * (load.out - 1) + load.out_size * (load.in - 1) + load.loop_size * (load.in * load.out - 1);
    });
    const StateId state = *cheapest;
    left_.erase(cheapest);
    return state;
  }

  void eliminate(StateId state) {
    std::vector<Arc> in;
    std::vector<Arc> out;
    Regex loop;
    for (const Arc& arc : arcs_) {
      if (arc.from == state && arc.to == state) {
        loop = arc.label;
      } else if (arc.from == state || arc.to == state) {
        (arc.to == state ? in : out).push_back(arc);
      }
    }
    std::erase_if(arcs_, [&](const Arc& arc) { return arc.from == state || arc.to == state; });
    loop = terms_.star(loop);
    for (const Arc& entering : in) {
      const Regex lead = terms_.then(entering.label, loop);
      for (const Arc& leaving : out) {
        const auto known = std::ranges::find_if(
            arcs_, [&](const Arc& arc) { return arc.from == entering.from && arc.to == leaving.to; });
        Arc& arc = known != arcs_.end() ? *known : arcs_.emplace_back(Arc{entering.from, leaving.to, nullptr});
        arc.label = terms_.either(arc.label, terms_.then(lead, leaving.label));
      }
    }
  }

  StateId source_;
  StateId sink_;
  std::vector<StateId> left_;
  std::vector<Arc> arcs_;
  Simplifier terms_;
};

}  // namespace

Regex to_regex(const Dfa& dfa, Reading reading, std::uint32_t max_size) {
  if (dfa.start() == kDead || dfa.edge_count() > 2 * max_size) return nullptr;
  if (reading == Reading::Forwards) return Eliminator(dfa, reading).run(max_size);
  const std::optional<Dfa> mirror = reversed(dfa, std::min(max_size, dfa.size() + 2));
  return mirror ? Eliminator(*mirror, reading).run(max_size) : nullptr;
}

}  // namespace lexlens
