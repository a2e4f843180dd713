#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "engine/automata/reach.h"
#include "engine/scanner/allowance.h"
#include "engine/scanner/blame.h"

namespace lexlens {

/// Walks the shared product from sets of components, and remembers both the walks and the explosions.
class ReachCache {
 public:
  struct Explosion {
    Blame blame;
    std::uint32_t limit = 0;
  };
  /// One of the two, or neither if stopped.
  struct Result {
    std::shared_ptr<const Reach> reach;
    std::optional<Explosion> explosion;
  };

  /// `components` is sorted. It may clear the product.
  Result walk(Product& product, const std::vector<ComponentId>& components, Allowance& allowance);

  /// Drops what the build that has now finished did not use.
  void finish_build();
  /// Drops whatever involves one of the sorted ids.
  void forget(const std::vector<ComponentId>& ids);

  std::size_t states_made() const { return states_made_; }
  std::size_t states_visited() const { return states_visited_; }

 private:
  template <class T>
  struct Kept {
    T value;
    bool used = true;
  };

  Explorer explorer_;
  std::map<std::vector<ComponentId>, Kept<std::shared_ptr<const Reach>>> reaches_;
  std::vector<Kept<Explosion>> explosions_;
  std::size_t states_made_ = 0;
  std::size_t states_visited_ = 0;
};

}  // namespace lexlens
