#include "engine/scanner/component_store.h"

#include <utility>

#include "engine/automata/compile.h"
#include "engine/automata/nfa.h"

namespace lexlens {

ComponentId ComponentStore::slot_for(const Regex& regex) {
  const auto [entry, is_new] =
      ids_.try_emplace(regex.get(), free_ids_.empty() ? narrow(slots_.size()) : free_ids_.back());
  if (is_new) {
    if (free_ids_.empty()) {
      slots_.emplace_back();
    } else {
      free_ids_.pop_back();
    }
    slots_[entry->second].regex = regex;
    weight_ += slots_[entry->second].weight();
  }
  return entry->second;
}

ComponentStore::Result ComponentStore::compile(const Regex& regex, Allowance& allowance) {
  const ComponentId id = slot_for(regex);
  Slot& slot = slots_[id];
  const bool first_use = std::exchange(slot.last_build, build_) != build_;
  Budget budget = allowance.next();
  if (!slot.dfa && slot.states < budget.max_states()) {
    ++compilations_;
    if (std::optional<Dfa> dfa = lexlens::compile(regex, budget)) {
      weight_ += dfa->edge_count();
      slot.dfa = std::make_shared<const Dfa>(std::move(*dfa));
      slot.steps = budget.steps();
      slot.states = budget.states();
    } else if (budget.exceeded()) {
      slot.states = budget.max_states();
    }
  }
  const bool fits = slot.dfa && budget.allows(slot.steps, slot.states);
  if (first_use) allowance.charge(fits ? slot.steps : nfa_fits(regex, budget) ? budget.max_steps() : 0);
  return {id, fits ? slot.dfa : nullptr, allowance.is_full(budget)};
}

std::uint32_t ComponentStore::nfa_states(ComponentId id) {
  Slot& slot = slots_[id];
  if (slot.nfa_states == 0) {
    Budget unlimited(kUnbounded);
    if (const std::optional<Nfa> nfa = build_nfa(slot.regex, unlimited)) slot.nfa_states = narrow(nfa->states.size());
  }
  return slot.nfa_states;
}

void ComponentStore::begin_build() { ++build_; }

void ComponentStore::finish_build() {
  finished_build_ = build_;
  live_weight_ = 0;
  for (Slot& slot : slots_) {
    if (slot.last_build != build_) continue;
    slot.last_finished_build = build_;
    live_weight_ += slot.weight();
  }
}

bool ComponentStore::has_garbage(std::uint64_t factor) const {
  constexpr std::uint64_t kSlack = 4096;
  return weight_ > live_weight_ + factor * (live_weight_ + kSlack);
}

std::vector<ComponentId> ComponentStore::collect() {
  std::vector<ComponentId> freed;
  for (ComponentId id = 0; id < slots_.size(); ++id) {
    Slot& slot = slots_[id];
    if (!slot.regex || slot.last_build == build_ ||
        (finished_build_ > 0 && slot.last_finished_build == finished_build_))
      continue;
    weight_ -= slot.weight();
    ids_.erase(slot.regex.get());
    slot = {};
    freed.push_back(id);
  }
  free_ids_.insert(free_ids_.end(), freed.begin(), freed.end());
  live_weight_ = weight_;
  return freed;
}

}  // namespace lexlens
