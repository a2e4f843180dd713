#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "engine/inspect/subject.h"
#include "engine/scanner/scanner.h"

namespace lexlens::inspect {

enum class Construction : std::uint8_t { Nfa, Subsets, Minimal };

/// An NFA or a DFA for people to look at. States are numbered breadth-first from the starts.
struct Automaton {
  struct State {
    bool accepting = false;
    /// The first rule that accepts here. A definition has none.
    std::optional<RuleId> rule;
    /// One per target. An edge without bytes is an ε-move.
    std::vector<Edge> edges;
  };

  std::vector<State> states;
  /// They differ only where a condition has a `^` rule. kDead where nothing can match.
  StateId start_elsewhere = kDead;
  StateId start_of_line = kDead;
  /// What is missing, and why.
  std::string note;
};

/// `r/s` counts as `rs`, and there is no default rule. Without states if it is over budget, or if stopped.
Automaton build_automaton(const Scanner& scanner, Subject subject, Construction construction,
                          const std::stop_token& stop = {});

/// The active states, sorted, after each prefix of the input that leaves any. A long trace is cut short.
std::vector<std::vector<StateId>> trace(const Automaton& automaton, std::string_view input, bool at_line_start);

}  // namespace lexlens::inspect
