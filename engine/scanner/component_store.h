#pragma once

#include <cstdint>
#include <memory>
#include <unordered_map>
#include <vector>

#include "engine/automata/product.h"
#include "engine/scanner/allowance.h"
#include "engine/spec/regex.h"

namespace lexlens {

/// The minimal DFAs of a document's patterns, by interned expression, under the ids that they have in the product.
/// Failures are kept too, so that an explosion is paid for once.
class ComponentStore {
 public:
  struct Result {
    ComponentId id = 0;
    /// Null if the budget was too small, or the build was stopped.
    std::shared_ptr<const Dfa> dfa;
    bool had_full_budget = true;
  };

  /// Whether it was cached changes neither the result nor the charge.
  Result compile(const Regex& regex, Allowance& allowance);
  /// For a component that compiled.
  std::uint32_t nfa_states(ComponentId id);

  void begin_build();
  void finish_build();
  /// Whether what only old builds used outweighs the rest `factor` times.
  bool has_garbage(std::uint64_t factor) const;
  /// Frees the components that neither the last finished build nor the last one begun has used, and returns their ids,
  /// which will be given out again.
  std::vector<ComponentId> collect();

  std::size_t compilations() const { return compilations_; }

 private:
  struct Slot {
    Regex regex;
    std::shared_ptr<const Dfa> dfa;
    /// What it took. Without a DFA: the largest budget that was not enough.
    std::uint64_t steps = 0;
    std::size_t states = 0;
    std::uint32_t nfa_states = 0;
    std::uint64_t last_build = 0;
    std::uint64_t last_finished_build = 0;

    std::uint64_t weight() const { return 16 + (dfa ? dfa->edge_count() : 0); }
  };

  ComponentId slot_for(const Regex& regex);

  std::unordered_map<const RegexNode*, ComponentId> ids_;
  std::vector<Slot> slots_;
  std::vector<ComponentId> free_ids_;
  std::uint64_t build_ = 0;
  std::uint64_t finished_build_ = 0;
  std::uint64_t weight_ = 0;
  std::uint64_t live_weight_ = 0;
  std::size_t compilations_ = 0;
};

}  // namespace lexlens
