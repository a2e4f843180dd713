#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string_view>

#include "protocol/json_fwd.h"

namespace lexlens {

/// The value at a path such as `/textDocument/uri`; null if there is none.
const Json& find_path(const Json& root, std::string_view path);

/// The library's message without its `[json.exception...]` tag.
std::string reason_of(const Json::exception& error);

/// A member that may be missing or null. One of another type throws.
template <typename T>
std::optional<T> optional_member(const Json& object, const char* name) {
  const auto member = object.find(name);
  if (member == object.end() || member->is_null()) return std::nullopt;
  return member->get<T>();
}

template <typename T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace lexlens
