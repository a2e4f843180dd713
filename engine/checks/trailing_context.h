#pragma once

#include <map>
#include <memory>
#include <stop_token>
#include <vector>

#include "engine/scanner/scanner.h"

namespace lexlens {

/// Finds the inputs on which flex ends the token of `r/s` in the wrong place. That takes automata of its own, which it
/// keeps from one version of the spec to the next.
class TrailingContextCheck {
 public:
  void run(const Scanner& scanner, const std::stop_token& stop, std::vector<Finding>& findings);

 private:
  struct Automata {
    Dfa head;
    Dfa trail;
    /// Of the inputs that are split wrongly; null if there are none, or if finding out costs too much.
    std::shared_ptr<const Dfa> missplit;
  };
  static std::shared_ptr<const Automata> build(const Pattern& pattern, Budget& budget);

  /// By the patterns' `whole`, which is made of head and trail.
  std::map<Regex, std::shared_ptr<const Automata>> cache_;
};

}  // namespace lexlens
