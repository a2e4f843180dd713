#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "engine/spec/spec.h"
#include "engine/syntax/flex/c_lexer.h"

namespace lexlens::editing {

inline bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::ranges::find(choices, text) != choices.end();
}

/// A piece of C code without its comments. `::`, `->` and comparisons are one token each. An index outside the code,
/// such as `0 - 1`, gives an empty token, so that looking around needs no checks.
class CTokens {
 public:
  CTokens(const Spec& spec, Span code);

  std::size_t size() const { return tokens_.size(); }
  std::string_view operator[](std::size_t index) const { return span(index).in(text_); }
  Span span(std::size_t index) const { return index < size() ? tokens_[index].span : Span(); }
  flex::CTokenKind kind(std::size_t index) const {
    return index < size() ? tokens_[index].kind : flex::CTokenKind::End;
  }
  /// The first token that ends after `offset`, or `size()`.
  std::size_t index_from(Offset offset) const;

  /// Whether a start condition belongs at `index`: after `BEGIN`, in `yy_push_state(`, in a comparison with `YY_START`
  /// or as a `case` of a switch on it.
  bool expects_condition(std::size_t index) const;

 private:
  bool ends_current_condition(std::size_t last) const;
  bool in_switch_on_condition(std::size_t index) const;
  bool in_condition_argument(std::size_t index) const;

  std::string_view text_;
  std::vector<flex::CToken> tokens_;
};

}  // namespace lexlens::editing
