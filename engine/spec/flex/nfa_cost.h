#pragma once

#include <cstdint>

#include "engine/spec/regex.h"

namespace lexlens::flex {

/// How many NFA states flex spends on a piece of a pattern. It saves one wherever it can reuse the piece's final state.
struct NfaCost {
  enum class Final : std::uint8_t { ReadsByte, UsedEpsilon, FreeEpsilon };
  std::uint32_t states = 1;
  Final last = Final::FreeEpsilon;

  static constexpr NfaCost symbol() { return {1, Final::ReadsByte}; }
  static constexpr NfaCost letter_in_any_case() { return symbol().either(symbol()); }

  constexpr NfaCost then(NfaCost next) const { return {plus(next.states), next.last}; }
  constexpr NfaCost either(NfaCost other) const {
    return {plus(std::uint64_t{other.states} + (is_free() || other.is_free() ? 1 : 2))};
  }
  constexpr NfaCost one_or_more() const { return {plus(is_free() ? 0 : 1), Final::UsedEpsilon}; }
  constexpr NfaCost optional() const { return {plus(is_free() ? 1 : 2)}; }
  constexpr NfaCost exactly(std::uint32_t count) const {
    return {saturated(std::uint64_t{states} * count + 1), count == 1 ? Final::FreeEpsilon : last};
  }
  constexpr NfaCost between(std::uint32_t min, std::uint32_t max) const {
    const std::uint32_t required = min == 0 ? 1 : min;
    if (max == kUnbounded) return exactly(required).then(one_or_more().optional());
    const NfaCost all = exactly(required).then({saturated((std::uint64_t{states} + 1) * (max - required) + 1)});
    return min == 0 ? all.optional() : all;
  }
  constexpr NfaCost accepting() const { return {plus(last == Final::ReadsByte ? 1 : 0)}; }

 private:
  constexpr bool is_free() const { return last == Final::FreeEpsilon; }
  constexpr std::uint32_t plus(std::uint64_t more) const { return saturated(states + more); }
};

}  // namespace lexlens::flex
