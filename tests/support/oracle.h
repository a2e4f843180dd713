#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string_view>
#include <tuple>
#include <vector>

#include "engine/spec/regex.h"

// A slow, plain way to the engine's answers that shares none of its automata: Brzozowski's derivatives, and Moore's
// minimisation over whole tables.
namespace lexlens::test {

/// Regular expressions in a normal form that leaves each with finitely many derivatives. Equal ones have equal numbers.
class Derivatives {
 public:
  using Term = std::size_t;
  static constexpr Term kNothing = 0;
  static constexpr Term kEmpty = 1;

  Derivatives();

  Term from(const Regex& regex);
  bool nullable(Term term) const;
  Term derive(Term term, char byte);
  bool matches(Term term, std::string_view input);
  /// One byte for each class of bytes that no term so far tells apart.
  std::vector<char> distinct_bytes() const;

 private:
  enum class Kind { Or, Empty, Bytes, Then, Star };
  using Node = std::tuple<Kind, ByteSet, std::vector<Term>>;

  Term make(const Node& node);
  Term then(Term first, Term second);
  Term either(const std::vector<Term>& terms);

  std::vector<Node> nodes_;
  std::map<Node, Term> numbers_;
  std::map<std::pair<Term, char>, Term> derivatives_;
};

/// The automaton whose states are the derivatives of all rules at once. A start has kNothing for each inactive rule.
struct OracleScanner {
  OracleScanner(Derivatives& derivatives, const std::vector<std::vector<Derivatives::Term>>& start_terms);

  /// States that a non-empty input reaches from the starts with these indices.
  std::set<std::size_t> reached(const std::vector<std::size_t>& from) const;
  /// Without the dead state, and with each state labelled by its first rule.
  std::size_t minimal_states(const std::vector<std::size_t>& from) const;

  std::vector<std::size_t> starts;
  /// Per state. State 0 is dead.
  std::vector<std::vector<std::size_t>> moves;
  std::vector<std::vector<std::size_t>> accepting_rules;
  std::vector<std::size_t> blocks;
};

}  // namespace lexlens::test
