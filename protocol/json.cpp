#include "protocol/json.h"

#include <algorithm>

#include "protocol/columns.h"

namespace lexlens {

JsonText dump(const Json& value, int indent) { return value.dump(indent, ' ', false, Json::error_handler_t::replace); }

void append_json_string(JsonText& to, std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  const auto special = [](char c) { return static_cast<signed char>(c) < ' ' || c == '"' || c == '\\'; };
  to += '"';
  while (true) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if(text, special) - text.begin());
    to += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    const std::size_t length = lsp::character_length(text);
    if (length == 0) {
      to += "\\ufffd";
    } else if (length > 1) {
      to += text.substr(0, length);
    } else if (text[0] < ' ') {
      to += {'\\', 'u', '0', '0', kHex[text[0] / 16], kHex[text[0] % 16]};
    } else {
      to += {'\\', text[0]};
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  to += '"';
}

JsonText json_string(std::string_view text) {
  JsonText result;
  append_json_string(result, text);
  return result;
}

std::string reason_of(const Json::exception& error) {
  const std::string message = error.what();
  return message.substr(message.find(' ') + 1);
}

const Json& find_path(const Json& root, std::string_view path) {
  static const Json missing;
  const Json* value = &root;
  while (!path.empty()) {
    const std::size_t end = std::min(path.find('/', 1), path.size());
    const auto member = value->find(std::string(path.substr(1, end - 1)));
    if (member == value->end()) return missing;
    value = &*member;
    path.remove_prefix(end);
  }
  return *value;
}

}  // namespace lexlens
