#include "tests/support/oracle.h"

#include <algorithm>

namespace lexlens::test {
namespace {

/// Splits states by label, then by where each byte leads, until nothing changes.
std::vector<std::size_t> moore_blocks(const OracleScanner& scanner) {
  std::vector<std::size_t> blocks;
  for (const auto& rules : scanner.accepting_rules) blocks.push_back(rules.empty() ? 0 : rules[0] + 1);
  for (std::size_t count = 0;;) {
    std::map<std::vector<std::size_t>, std::size_t> numbers;
    std::vector<std::size_t> finer;
    for (std::size_t state = 0; state < blocks.size(); ++state) {
      std::vector<std::size_t> signature{blocks[state]};
      for (const std::size_t target : scanner.moves[state]) signature.push_back(blocks[target]);
      finer.push_back(numbers.emplace(signature, numbers.size()).first->second);
    }
    if (numbers.size() == count) return finer;
    count = numbers.size();
    blocks = finer;
  }
}

}  // namespace

Derivatives::Derivatives() {
  make({Kind::Or, {}, {}});
  make({Kind::Empty, {}, {}});
}

Derivatives::Term Derivatives::make(const Node& node) {
  const auto [entry, is_new] = numbers_.emplace(node, nodes_.size());
  if (is_new) nodes_.push_back(node);
  return entry->second;
}

Derivatives::Term Derivatives::then(Term first, Term second) {
  if (first == kNothing || second == kNothing) return kNothing;
  if (first == kEmpty || second == kEmpty) return first == kEmpty ? second : first;
  const auto [kind, bytes, parts] = nodes_[first];
  return kind == Kind::Then ? then(parts[0], then(parts[1], second)) : make({Kind::Then, {}, {first, second}});
}

Derivatives::Term Derivatives::either(const std::vector<Term>& terms) {
  std::set<Term> flat;
  for (const Term term : terms) {
    const auto& [kind, bytes, parts] = nodes_[term];
    if (kind == Kind::Or) flat.insert(parts.begin(), parts.end());
    if (kind != Kind::Or) flat.insert(term);
  }
  return flat.size() == 1 ? *flat.begin() : make({Kind::Or, {}, {flat.begin(), flat.end()}});
}

Derivatives::Term Derivatives::from(const Regex& regex) {
  std::vector<Term> parts;
  for (const Regex& child : regex->children) parts.push_back(from(child));
  if (regex->kind == RegexKind::Bytes) return make({Kind::Bytes, regex->bytes, {}});
  if (regex->kind == RegexKind::Choice) return either(parts);
  if (regex->kind == RegexKind::Repeat) {
    const Term body = parts[0];
    parts.assign(regex->min, body);
    if (regex->max == kUnbounded) parts.push_back(make({Kind::Star, {}, {body}}));
    if (regex->max != kUnbounded) parts.resize(regex->max, either({body, kEmpty}));
  }
  Term all = kEmpty;
  for (const Term part : parts) all = then(all, part);
  return all;
}

bool Derivatives::nullable(Term term) const {
  const auto& [kind, bytes, parts] = nodes_[term];
  const auto is_nullable = [this](Term part) { return nullable(part); };
  if (kind == Kind::Or) return std::ranges::any_of(parts, is_nullable);
  return kind == Kind::Then ? std::ranges::all_of(parts, is_nullable) : kind != Kind::Bytes;
}

Derivatives::Term Derivatives::derive(Term term, char byte) {
  if (const auto known = derivatives_.find({term, byte}); known != derivatives_.end()) return known->second;
  const auto [kind, bytes, parts] = nodes_[term];
  std::vector<Term> ways;
  if (kind == Kind::Bytes && bytes.contains(static_cast<std::uint8_t>(byte))) ways.push_back(kEmpty);
  if (kind == Kind::Star) ways.push_back(then(derive(parts[0], byte), term));
  if (kind == Kind::Then) ways.push_back(then(derive(parts[0], byte), parts[1]));
  if (kind == Kind::Then && nullable(parts[0])) ways.push_back(derive(parts[1], byte));
  for (std::size_t i = 0; kind == Kind::Or && i < parts.size(); ++i) ways.push_back(derive(parts[i], byte));
  return derivatives_[{term, byte}] = either(ways);
}

bool Derivatives::matches(Term term, std::string_view input) {
  for (const char byte : input) term = derive(term, byte);
  return nullable(term);
}

std::vector<char> Derivatives::distinct_bytes() const {
  std::set<std::vector<bool>> seen;
  std::vector<char> found;
  for (unsigned byte = 0; byte < 256; ++byte) {
    std::vector<bool> memberships;
    for (const auto& [kind, bytes, parts] : nodes_) {
      if (kind == Kind::Bytes) memberships.push_back(bytes.contains(static_cast<std::uint8_t>(byte)));
    }
    if (seen.insert(memberships).second) found.push_back(static_cast<char>(byte));
  }
  return found;
}

OracleScanner::OracleScanner(Derivatives& derivatives, const std::vector<std::vector<Derivatives::Term>>& start_terms) {
  using Terms = std::vector<Derivatives::Term>;
  std::vector<Terms> states;
  std::map<Terms, std::size_t> numbers;
  const auto number = [&](const Terms& terms) {
    if (numbers.emplace(terms, states.size()).second) states.push_back(terms);
    return numbers[terms];
  };
  number(Terms(start_terms[0].size(), Derivatives::kNothing));
  for (const Terms& terms : start_terms) starts.push_back(number(terms));

  const std::vector<char> bytes = derivatives.distinct_bytes();
  while (moves.size() < states.size()) {
    const Terms terms = states[moves.size()];
    moves.emplace_back();
    accepting_rules.emplace_back();
    for (std::size_t rule = 0; rule < terms.size(); ++rule) {
      if (derivatives.nullable(terms[rule])) accepting_rules.back().push_back(rule);
    }
    for (const char byte : bytes) {
      Terms next;
      for (const Derivatives::Term term : terms) next.push_back(derivatives.derive(term, byte));
      moves.back().push_back(number(next));
    }
  }
  blocks = moore_blocks(*this);
}

std::set<std::size_t> OracleScanner::reached(const std::vector<std::size_t>& from) const {
  std::set<std::size_t> seen;
  std::vector<std::size_t> pending(from.size());
  std::ranges::transform(from, pending.begin(), [&](std::size_t index) { return starts[index]; });
  while (!pending.empty()) {
    const std::size_t state = pending.back();
    pending.pop_back();
    for (const std::size_t target : moves[state]) {
      if (seen.insert(target).second) pending.push_back(target);
    }
  }
  return seen;
}

std::size_t OracleScanner::minimal_states(const std::vector<std::size_t>& from) const {
  std::set<std::size_t> found{blocks[0]};
  for (const std::size_t index : from) found.insert(blocks[starts[index]]);
  for (const std::size_t state : reached(from)) found.insert(blocks[state]);
  return found.size() - 1;
}

}  // namespace lexlens::test
