#include "engine/automata/simplifier.h"

#include <algorithm>
#include <array>

namespace lexlens {
namespace {

/// Any expression, seen as a repeat.
struct Power {
  Regex base;
  std::uint32_t min = 1;
  std::uint32_t max = 1;
};

Power power_of(const Regex& regex) {
  return regex->kind == RegexKind::Repeat ? Power{regex->children[0], regex->min, regex->max} : Power{regex};
}

std::vector<Regex> operands(const Regex& regex, RegexKind kind) {
  return regex->kind == kind ? regex->children : std::vector{regex};
}

bool is_empty_string(const Regex& regex) { return regex->max_length == 0; }
bool is_class(const Regex& regex) { return regex->kind == RegexKind::Bytes; }

bool is_starred_class(const Regex& regex) {
  const Power power = power_of(regex);
  return is_class(power.base) && power.min == 0 && power.max == kUnbounded;
}

std::uint32_t sum(std::uint32_t a, std::uint32_t b) { return saturated(std::uint64_t{a} + b); }

}  // namespace

Regex Simplifier::then(const Regex& first, const Regex& second) {
  if (!first || !second) return nullptr;
  Factors factors = operands(first, RegexKind::Sequence);
  for (const Regex& factor : operands(second, RegexKind::Sequence)) append(factors, factor);
  return pool_.sequence(factors);
}

Regex Simplifier::star(const Regex& body) { return body ? repeat(body, 0, kUnbounded) : empty(); }

Regex Simplifier::joined(const Factors& factors) { return then(empty(), pool_.sequence(factors)); }

void Simplifier::append(Factors& factors, const Regex& next) {
  const Power power = power_of(next);
  const auto replace_last = [&](std::size_t count, const Power& by, std::uint32_t min, std::uint32_t max) {
    factors.resize(factors.size() - count);
    for (const Regex& factor : operands(repeat(by.base, sum(by.min, min), sum(by.max, max)), RegexKind::Sequence))
      append(factors, factor);
  };
  // Doubled letters stay as they are, for the words that they are part of.
  if (!factors.empty() && !(factors.back() == next && is_class(next) && next->literal)) {
    if (const Power last = power_of(factors.back()); last.base == power.base)
      return replace_last(1, power, last.min, last.max);
  }
  const auto ends_with = [&](const Regex& base) {
    const Factors& tail = base->children;
    return base->kind == RegexKind::Sequence && tail.size() <= factors.size() &&
           std::equal(tail.rbegin(), tail.rend(), factors.rbegin());
  };
  if (ends_with(power.base)) return replace_last(power.base->children.size(), power, 1, 1);

  factors.push_back(next);
  for (std::size_t count = 2; count < factors.size(); ++count) {
    const Power earlier = power_of(factors[factors.size() - 1 - count]);
    if (earlier.base->children.size() == count && ends_with(earlier.base))
      return replace_last(count + 1, earlier, 1, 1);
  }
}

Regex Simplifier::repeat(const Regex& body, std::uint32_t min, std::uint32_t max) {
  if (is_empty_string(body)) return body;
  const Power inner = power_of(body);
  if (body->kind == RegexKind::Repeat && inner.min <= 1)
    return repeat(inner.base, inner.min * min, saturated(std::uint64_t{inner.max} * max));

  // `(x*y)+` is `[xy]*y`, and `(yx*)+` is `y[xy]*`: the shapes that a DFA gives to a fixed end or start.
  if (min == 1 && max == kUnbounded && body->kind == RegexKind::Sequence && body->children.size() == 2) {
    for (const std::size_t side : {0, 1}) {
      const Regex& fixed = body->children[1 - side];
      if (!is_starred_class(body->children[side]) || !is_class(fixed)) continue;
      const Regex any = star(bytes(body->children[side]->children[0]->bytes | fixed->bytes));
      return pool_.sequence(side == 0 ? std::array{any, fixed} : std::array{fixed, any});
    }
  }
  return pool_.repeat(body, min, max);
}

Regex Simplifier::either(const Regex& first, const Regex& second) {
  if (!first || !second) return first ? first : second;
  bool optional = false;
  Factors pending;
  for (const Regex& side : {second, first}) {
    const Power power = power_of(side);
    const bool marked = power.min == 0 && power.max == 1;
    optional = optional || marked || is_empty_string(side);
    if (is_empty_string(side)) continue;
    const Factors own = operands(marked ? power.base : side, RegexKind::Choice);
    pending.insert(pending.end(), own.rbegin(), own.rend());
  }

  Factors alternatives;
  while (!pending.empty()) {
    const Regex next = std::move(pending.back());
    pending.pop_back();
    Regex both;
    const auto partner = std::ranges::find_if(alternatives, [&](const Regex& each) {
      both = merged(each, next);
      return both != nullptr;
    });
    if (both) {
      alternatives.erase(partner);
      pending.push_back(std::move(both));
    } else {
      alternatives.push_back(next);
    }
  }
  if (alternatives.empty()) return empty();
  const Regex choice = pool_.choice(alternatives);
  return optional && choice->min_length > 0 ? repeat(choice, 0, 1) : choice;
}

Regex Simplifier::merged(const Regex& first, const Regex& second) {
  if (first == second) return first;
  if (is_class(first) && is_class(second)) return bytes(first->bytes | second->bytes);
  const Power x = power_of(first);
  const Power y = power_of(second);
  if (x.base == y.base && x.min <= sum(y.max, 1) && y.min <= sum(x.max, 1))
    return repeat(x.base, std::min(x.min, y.min), std::max(x.max, y.max));

  const Factors a = operands(first, RegexKind::Sequence);
  const Factors b = operands(second, RegexKind::Sequence);
  const auto [a_from, b_from] = std::ranges::mismatch(a, b);
  const auto [a_to, b_to] =
      std::mismatch(a.rbegin(), std::make_reverse_iterator(a_from), b.rbegin(), std::make_reverse_iterator(b_from));
  if (a_from == a.begin() && a_to == a.rbegin()) return nullptr;
  const Regex middle = either(joined({a_from, a_to.base()}), joined({b_from, b_to.base()}));
  return then(then(joined({a.begin(), a_from}), middle), joined({a_to.base(), a.end()}));
}

}  // namespace lexlens
