#include "engine/scanner/reach_cache.h"

#include <algorithm>
#include <utility>

namespace lexlens {

ReachCache::Result ReachCache::walk(Product& product, const std::vector<ComponentId>& components,
                                    Allowance& allowance) {
  if (const auto known = reaches_.find(components); known != reaches_.end()) {
    known->second.used = true;
    return {known->second.value};
  }
  for (Kept<Explosion>& known : explosions_) {
    if (!std::ranges::includes(components, known.value.blame.involved)) continue;
    known.used = true;
    return {nullptr, known.value};
  }

  Budget budget = allowance.next();
  const std::uint32_t size_before = product.size();
  const std::uint64_t weight_before = product.weight();
  std::optional<Reach> reach = explorer_.explore(product, product.start(components), budget);
  states_made_ += product.size() - size_before;
  states_visited_ += explorer_.visited().size();
  if (reach) {
    // Walking states that exist is far cheaper than making them.
    allowance.charge(product.weight() - weight_before + budget.steps() / 16);
    return {reaches_[components].value = std::make_shared<const Reach>(std::move(*reach))};
  }
  if (!budget.exceeded()) return {};

  allowance.charge(budget.max_steps());
  Blame blame = blame_explosion(product, explorer_.visited());
  if (blame.culprits.empty()) blame.involved = components;
  product.clear();
  explosions_.push_back({{std::move(blame), budget.max_states()}});
  return {nullptr, explosions_.back().value};
}

void ReachCache::finish_build() {
  std::erase_if(reaches_, [](const auto& entry) { return !entry.second.used; });
  std::erase_if(explosions_, [](const auto& explosion) { return !explosion.used; });
  for (auto& entry : reaches_) entry.second.used = false;
  for (auto& explosion : explosions_) explosion.used = false;
}

void ReachCache::forget(const std::vector<ComponentId>& ids) {
  const auto involves = [&](const std::vector<ComponentId>& components) {
    return std::ranges::any_of(components, [&](ComponentId id) { return std::ranges::binary_search(ids, id); });
  };
  std::erase_if(reaches_, [&](const auto& entry) { return involves(entry.first); });
  std::erase_if(explosions_, [&](const auto& explosion) { return involves(explosion.value.blame.involved); });
}

}  // namespace lexlens
