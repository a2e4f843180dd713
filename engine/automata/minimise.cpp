#include "engine/automata/minimise.h"

#include <algorithm>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace lexlens {
namespace {

// Hopcroft's partition refinement, on edges that carry sets of bytes. A splitter is a block of states. Each state with
// edges into it is marked with the bytes that lead there, and every block that has marked states is split by those
// marks; so one pass serves all bytes, and visits only the blocks that it touches. The largest part of a split keeps
// the block's identity and the others become splitters, which puts a state in O(log n) of them: O(m log n) marks for m
// edges. With no dead state to stand for the missing edges, every first block has to be a splitter.
class Minimiser {
 public:
  explicit Minimiser(const Dfa& dfa) : dfa_(dfa), states_(dfa.size()), marks_(dfa.size()) {
    index_incoming_edges();
    form_first_blocks();
  }

  bool refine(const std::stop_token& stop) {
    while (!splitters_.empty()) {
      if (stop.stop_requested()) return false;
      const Block splitter = blocks_[splitters_.back()];
      splitters_.pop_back();
      for (const StateId state : members(splitter)) {
        for (const Incoming& edge : incoming(state)) mark(edge);
      }
      for (const StateId state : marked_) move_to_front(state);
      for (const BlockId block : touched_) split(block);
      for (const StateId state : marked_) marks_[state] = {};
      marked_.clear();
      touched_.clear();
    }
    return true;
  }

  Dfa quotient() const {
    Dfa result;
    std::vector<StateId> numbers(blocks_.size(), kDead);
    std::vector<StateId> representatives;
    representatives.reserve(blocks_.size());
    const auto number_of = [&](StateId state) {
      if (state == kDead || states_[state].block == kNoBlock) return kDead;
      StateId& number = numbers[states_[state].block];
      if (number == kDead) {
        number = narrow(representatives.size());
        representatives.push_back(state);
      }
      return number;
    };

    std::size_t most_edges = 0;
    for (const Block& block : blocks_) most_edges += dfa_.edges(order_[block.begin]).size();
    result.reserve(blocks_.size(), most_edges);
    for (const StateId start : dfa_.starts) result.starts.push_back(number_of(start));
    std::vector<Edge> merged;
    for (std::size_t next = 0; next < representatives.size(); ++next) {
      const StateId state = representatives[next];
      result.add_state(dfa_.label(state));
      merged.clear();
      for (const Edge& edge : dfa_.edges(state)) {
        const StateId target = number_of(edge.target);
        if (target == kDead) continue;
        if (const auto twin = std::ranges::find(merged, target, &Edge::target); twin != merged.end()) {
          twin->bytes |= edge.bytes;
          twin->sample = most_readable(twin->bytes);
        } else {
          merged.push_back({edge.bytes, target, edge.sample});
        }
      }
      for (const Edge& edge : merged) result.add_edge(edge);
    }
    return result;
  }

 private:
  using BlockId = std::uint32_t;
  static constexpr BlockId kNoBlock = kDead;

  /// A range of `order_`, whose first `marked` states are marked.
  struct Block {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    std::uint32_t marked = 0;

    std::uint32_t size() const { return end - begin; }
  };
  struct State {
    /// None for a state that leads to no accepting one.
    BlockId block = kNoBlock;
    std::uint32_t position = 0;
    std::uint32_t incoming_begin = 0;
    std::uint32_t incoming_end = 0;
  };
  struct Incoming {
    const ByteSet* bytes;
    StateId source;
  };

  std::span<StateId> members(const Block& block) { return std::span(order_).subspan(block.begin, block.size()); }
  std::span<const Incoming> incoming(StateId state) const {
    return {incoming_.data() + states_[state].incoming_begin, incoming_.data() + states_[state].incoming_end};
  }

  void index_incoming_edges() {
    for (StateId state = 0; state < dfa_.size(); ++state) {
      for (const Edge& edge : dfa_.edges(state)) ++states_[edge.target].incoming_end;
    }
    std::uint32_t total = 0;
    for (State& state : states_) {
      state.incoming_begin = total;
      total += std::exchange(state.incoming_end, state.incoming_begin);
    }
    incoming_.resize(total);
    for (StateId state = 0; state < dfa_.size(); ++state) {
      for (const Edge& edge : dfa_.edges(state)) incoming_[states_[edge.target].incoming_end++] = {&edge.bytes, state};
    }
  }

  /// One block per label, of the states from which some input is accepted.
  void form_first_blocks() {
    order_.reserve(dfa_.size());
    const auto keep = [&](StateId state) {
      if (std::exchange(states_[state].block, 0) == kNoBlock) order_.push_back(state);
    };
    for (StateId state = 0; state < dfa_.size(); ++state) {
      if (dfa_.accepting(state)) keep(state);
    }
    std::ranges::sort(order_, {}, [&](StateId state) { return dfa_.label(state); });
    for (std::size_t next = 0; next < order_.size(); ++next) {
      for (const Incoming& edge : incoming(order_[next])) keep(edge.source);
    }
    blocks_.reserve(order_.size());
    for (std::uint32_t begin = 0, end = 0; begin < order_.size(); begin = end) {
      while (end < order_.size() && dfa_.label(order_[end]) == dfa_.label(order_[begin])) ++end;
      add_block({begin, end});
    }
  }

  void add_block(Block block) {
    for (std::uint32_t position = block.begin; position < block.end; ++position) {
      states_[order_[position]].block = narrow(blocks_.size());
      states_[order_[position]].position = position;
    }
    splitters_.push_back(narrow(blocks_.size()));
    blocks_.push_back(block);
  }

  void mark(const Incoming& edge) {
    if (blocks_[states_[edge.source].block].size() == 1) return;
    if (marks_[edge.source].empty()) marked_.push_back(edge.source);
    marks_[edge.source] |= *edge.bytes;
  }

  void move_to_front(StateId state) {
    Block& block = blocks_[states_[state].block];
    if (block.marked == 0) touched_.push_back(states_[state].block);
    const StateId other = order_[block.begin + block.marked++];
    std::swap(order_[states_[state].position], order_[states_[other].position]);
    std::swap(states_[state].position, states_[other].position);
  }

  void split(BlockId id) {
    const Block block = blocks_[id];
    const std::uint32_t unmarked = block.begin + block.marked;
    const std::span<StateId> marked = members({block.begin, unmarked});
    const auto mark_of = [&](StateId state) -> const ByteSet& { return marks_[state]; };
    if (std::ranges::adjacent_find(marked, std::not_equal_to(), mark_of) != marked.end()) {
      std::ranges::sort(marked, {}, mark_of);
      for (std::uint32_t at = block.begin; at < unmarked; ++at) states_[order_[at]].position = at;
    }

    parts_.clear();
    for (std::uint32_t begin = block.begin, end = begin; begin < unmarked; begin = end) {
      while (end < unmarked && marks_[order_[end]] == marks_[order_[begin]]) ++end;
      parts_.push_back({begin, end});
    }
    if (unmarked < block.end) parts_.push_back({unmarked, block.end});
    const Block& largest = *std::ranges::max_element(parts_, {}, &Block::size);
    blocks_[id] = largest;
    for (const Block& part : parts_) {
      if (&part != &largest) add_block(part);
    }
  }

  const Dfa& dfa_;
  std::vector<State> states_;
  std::vector<Incoming> incoming_;
  /// The states, block by block.
  std::vector<StateId> order_;
  std::vector<Block> blocks_;
  std::vector<BlockId> splitters_;

  std::vector<ByteSet> marks_;
  std::vector<StateId> marked_;
  std::vector<BlockId> touched_;
  std::vector<Block> parts_;
};

}  // namespace

std::optional<Dfa> minimise(const Dfa& dfa, const std::stop_token& stop) {
  Minimiser minimiser(dfa);
  return minimiser.refine(stop) ? std::optional(minimiser.quotient()) : std::nullopt;
}

}  // namespace lexlens
