#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "engine/spec/spec.h"

namespace lexlens::inspect {

struct CodeToken {
  std::string_view text;
  /// The macro in the action that it came from, if any.
  std::string_view macro;
  /// It stands between `#if` and `#endif`, or comes from a macro with several definitions.
  bool optional = false;
};
using CodeTokens = std::vector<CodeToken>;

/// The index of the bracket that closes the one at `open`, or the number of tokens.
std::size_t closing_bracket(std::span<const CodeToken> tokens, std::size_t open);

/// The macros and functions that a spec's C code defines, as far as that can be told without its headers.
class CCode {
 public:
  /// Macros for which `reserved` holds are never expanded.
  CCode(const Spec& spec, bool (*reserved)(std::string_view));

  /// The code's tokens, without comments and directives, and with macros expanded up to a fixed amount of work. What
  /// remains of them can be looked up with `body_of`.
  CodeTokens expand(std::string_view code) const;
  /// Of a function or a macro, unexpanded, and with all definitions in a row. Null for any other name.
  const CodeTokens* body_of(std::string_view name) const;

 private:
  struct Macro {
    /// Nothing for a macro that takes no parentheses.
    std::optional<std::vector<std::string_view>> parameters;
    CodeTokens body;
  };
  struct Expansion;

  void read_macro(std::string_view directive, bool (*reserved)(std::string_view));
  void read_functions(std::span<const CodeToken> tokens);
  void expand(std::span<const CodeToken> tokens, Expansion& expansion) const;

  std::unordered_map<std::string_view, std::vector<Macro>> macros_;
  std::unordered_map<std::string_view, CodeTokens> bodies_;
};

}  // namespace lexlens::inspect
