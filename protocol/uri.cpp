#include "protocol/uri.h"

#include <charconv>

namespace lexlens::lsp {
namespace {

bool is_ascii_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

bool starts_with_drive(std::string_view path) {
  return !path.empty() && is_ascii_letter(path[0]) && path.substr(1).starts_with(":/");
}

std::string percent_decoded(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    unsigned char byte = 0;
    const bool escape = text[0] == '%' && text.size() >= 3 &&
                        std::from_chars(text.data() + 1, text.data() + 3, byte, 16).ptr == text.data() + 3;
    result += escape ? static_cast<char>(byte) : text[0];
    text.remove_prefix(escape ? 3 : 1);
  }
  return result;
}

}  // namespace

std::string percent_encoded(std::string_view text, std::string_view kept) {
  constexpr std::string_view kHex = "0123456789ABCDEF";
  constexpr std::string_view kUnreserved = "0123456789-._~";
  std::string result;
  for (const char c : text) {
    if (is_ascii_letter(c) || kUnreserved.find(c) != std::string_view::npos || kept.find(c) != std::string_view::npos) {
      result += c;
    } else {
      result += {'%', kHex[(c >> 4) & 15], kHex[c & 15]};
    }
  }
  return result;
}

std::optional<std::string> path_of_uri(std::string_view uri) {
  if (!uri.starts_with("file:/")) return std::nullopt;
  uri = uri.substr(0, uri.find_first_of("?#")).substr(std::string_view("file:").size());
  for (const std::string_view local : {"///", "//localhost/"}) {
    if (uri.starts_with(local)) uri.remove_prefix(local.size() - 1);
  }
  std::string path = percent_decoded(uri);
  if (path.find('\0') != std::string::npos) return std::nullopt;
  if (starts_with_drive(std::string_view(path).substr(1))) path.erase(0, 1);
  return path;
}

std::string uri_of_path(std::string_view path) {
  if (starts_with_drive(path)) return "file:///" + percent_encoded(path, "/:");
  std::string encoded = percent_encoded(path, "/");
  if (path.starts_with("//")) return "file:" + encoded;
  return path.starts_with('/') ? "file://" + encoded : encoded;
}

}  // namespace lexlens::lsp
