#include "engine/scanner/blame.h"

#include <algorithm>
#include <map>

namespace lexlens {

namespace {

/// Where nothing multiplies, the product is a sum, and a few large terms may still be most of it.
std::vector<ComponentId> largest_components(const Product& product, StateId start) {
  constexpr std::uint32_t kNoteworthy = 500;
  std::uint32_t largest = 0;
  for (const Product::Member member : product.members(start))
    largest = std::max(largest, product.component(member.component).size());
  std::vector<ComponentId> found;
  for (const Product::Member member : product.members(start)) {
    if (product.component(member.component).size() >= std::max(kNoteworthy, largest / 4))
      found.push_back(member.component);
  }
  return found;
}

}  // namespace

// A component multiplies the product when it is alive in more states than it has itself, and varies among them. A
// keyword is hardly ever alive, and an identifier nearly always in one state; `.*x.*x` is always alive, and anywhere in
// its progress.
Blame blame_explosion(const Product& product, std::span<const StateId> visited) {
  constexpr std::size_t kSamples = 1024;
  std::map<ComponentId, std::map<StateId, std::size_t>> occurrences;
  const std::size_t samples = std::min(kSamples, visited.size());
  for (std::size_t i = 0; i < samples; ++i) {
    // An even stride would fall in step with the regular order of the walk.
    const std::size_t at =
        samples < kSamples ? i : static_cast<std::size_t>(i * std::uint64_t{2654435761} % visited.size());
    for (const Product::Member member : product.members(visited[at])) ++occurrences[member.component][member.state];
  }

  Blame blame;
  std::map<ComponentId, std::size_t> variation;
  std::size_t highest = 0;
  for (const auto& [component, counts] : occurrences) {
    std::size_t alive = 0;
    std::size_t commonest = 0;
    for (const auto& [state, count] : counts) {
      alive += count;
      commonest = std::max(commonest, count);
    }
    if (alive * 100 > samples) blame.involved.push_back(component);
    const bool outgrows_own_dfa = alive * visited.size() > samples * product.component(component).size();
    if (outgrows_own_dfa) highest = std::max(highest, variation[component] = alive - commonest);
  }
  for (const auto& [component, score] : variation) {
    if (score * 100 > samples && highest * 40 > samples && score * 5 >= highest) blame.culprits.push_back(component);
  }
  if (blame.culprits.empty()) blame.involved = blame.culprits = largest_components(product, visited.front());
  return blame;
}

}  // namespace lexlens
