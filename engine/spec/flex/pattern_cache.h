#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "engine/spec/flex/definitions.h"

namespace lexlens::flex {

/// The meanings of rules' patterns by their text, kept for as long as the definitions that they use stay the same.
class PatternCache {
 public:
  struct Entry {
    ParsedPattern parsed;
    /// The names that its text refers to, defined or not.
    std::vector<std::string> references;
    std::uint64_t last_used = 0;
  };

  /// Starts the reading of a new version.
  void begin(const std::vector<Definitions::Written>& definitions, const PatternOptions& options);
  /// Stays valid until the next `begin`.
  const Entry& operator[](std::string_view pattern);

  Definitions& definitions() { return definitions_; }
  /// Of rules and definitions, ever.
  std::size_t patterns_parsed() const { return patterns_parsed_ + definitions_.patterns_parsed(); }

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;  // NOLINT(readability-identifier-naming): the standard library's name
  };

  Definitions definitions_;
  std::unordered_map<std::string, Entry, Hash, std::equal_to<>> entries_;
  std::uint64_t version_ = 0;
  std::size_t used_in_version_ = 0;
  std::size_t patterns_parsed_ = 0;
};

}  // namespace lexlens::flex
