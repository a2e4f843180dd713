#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace lexlens::flex {

struct KnownOption {
  std::string_view name;
  /// Written `name="value"`.
  bool takes_value = false;
  /// Known only to flex's development branch, not to 2.6.4.
  bool unreleased = false;
};

/// Every `%option`, without its `no` form.
std::span<const KnownOption> known_options();

}  // namespace lexlens::flex
