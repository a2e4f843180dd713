#pragma once

#include <optional>
#include <string>
#include <string_view>

// Paths here are UTF-8, with `/` between their parts: `/home/a.l`, `c:/a.l`, `//host/share/a.l`.
namespace lexlens::lsp {

/// Encodes every byte but letters, digits, `-._~` and those in `kept`.
std::string percent_encoded(std::string_view text, std::string_view kept = {});

/// Nothing for another scheme than `file`.
std::optional<std::string> path_of_uri(std::string_view uri);
/// A `file` URI for an absolute path, and a relative reference for any other.
std::string uri_of_path(std::string_view path);

}  // namespace lexlens::lsp
