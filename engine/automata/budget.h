#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stop_token>
#include <utility>

namespace lexlens {

/// Limits one construction, and relays cancellation to it. A construction that runs out returns nothing; the budget
/// then says why. A step is a few nanoseconds and at most a few bytes.
class Budget {
 public:
  /// Steps allowed per state allowed, for automata whose states are unusually large.
  static constexpr std::uint64_t kStepsPerState = 160;

  explicit Budget(std::uint32_t states, std::stop_token stop = {})
      : Budget(states, states * kStepsPerState, std::move(stop)) {}
  Budget(std::uint32_t states, std::uint64_t steps, std::stop_token stop)
      : max_states_(states), max_steps_(steps), stop_(std::move(stop)) {}

  /// Records work, and tells whether a construction that now has `states` states may go on.
  bool spend(std::size_t steps, std::size_t states = 0) {
    steps_ += steps;
    states_ = std::max(states_, states);
    return !exceeded() && !cancelled();
  }

  bool cancelled() const { return stop_.stop_requested(); }
  const std::stop_token& stop_token() const { return stop_; }
  bool exceeded() const { return !allows(steps_, states_); }
  bool allows(std::uint64_t steps, std::size_t states) const { return steps <= max_steps_ && states <= max_states_; }
  std::uint32_t max_states() const { return max_states_; }
  std::uint64_t max_steps() const { return max_steps_; }
  std::uint64_t steps() const { return steps_; }
  /// The most that `spend` was told of.
  std::size_t states() const { return states_; }

 private:
  std::uint32_t max_states_;
  std::uint64_t max_steps_;
  std::stop_token stop_;
  std::uint64_t steps_ = 0;
  std::size_t states_ = 0;
};

}  // namespace lexlens
