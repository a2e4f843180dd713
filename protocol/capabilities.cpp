#include "protocol/capabilities.h"

#include <algorithm>

#include "protocol/json.h"

namespace lexlens::lsp {
namespace {

bool holds(const Json& list, const Json& item) {
  return list.is_array() && std::find(list.begin(), list.end(), item) != list.end();
}

}  // namespace

ClientCapabilities::ClientCapabilities() : raw_(std::make_shared<const Json>()) {}

ClientCapabilities::ClientCapabilities(const Json& capabilities) : raw_(std::make_shared<const Json>(capabilities)) {
  if (lists("/general/positionEncodings", "utf-8")) encoding_ = PositionEncoding::Utf8;
}

bool ClientCapabilities::has(std::string_view path) const {
  const Json& value = find_path(*raw_, path);
  return value.is_object() || (value.is_boolean() && value.get<bool>());
}

bool ClientCapabilities::lists(std::string_view path, const char* item) const {
  return holds(find_path(*raw_, path), item);
}

bool ClientCapabilities::lists(std::string_view path, int item) const { return holds(find_path(*raw_, path), item); }

}  // namespace lexlens::lsp
