#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace lexlens::test {

/// The same numbers from a seed on every platform, which the standard's distributions do not promise.
class Random {
 public:
  explicit Random(std::uint32_t seed) : engine_(seed) {}

  std::size_t below(std::size_t limit) { return engine_() % limit; }
  bool percent(std::size_t chance) { return below(100) < chance; }
  std::string pick(const std::vector<std::string_view>& choices) { return std::string(choices[below(choices.size())]); }

 private:
  std::mt19937 engine_;
};

/// A valid spec over few characters, so that its rules collide. The caller adds the actions.
struct RandomSpec {
  struct Rule {
    /// Such as `<EX>`, or empty.
    std::string prefix;
    /// With any `^`, `/` or `$`.
    std::string pattern;
  };
  /// The definitions section, without the `%%`. It declares `%s IN` and `%x EX`.
  std::string declarations;
  std::vector<Rule> rules;

  explicit RandomSpec(Random& random);

  /// Rule N's action is `return N + 1;`.
  std::string text() const;
};

std::string random_pattern(Random& random, int depth, const std::vector<std::string_view>& definitions = {});

/// Input of the characters that random specs care about.
std::string random_input(Random& random, std::size_t length);

}  // namespace lexlens::test
