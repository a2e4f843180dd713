#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

// JSON for code that only passes it on or writes it as text. The full library, in json.h, is slow to compile.
namespace lexlens {

using Json = nlohmann::json;

/// Text that is already JSON.
using JsonText = std::string;

/// Like `Json::dump`, but bytes that are not UTF-8 become U+FFFD instead of an exception.
JsonText dump(const Json& value, int indent = -1);

/// A JSON string, with its quotes. Bytes that are not UTF-8 become U+FFFD.
void append_json_string(JsonText& to, std::string_view text);
JsonText json_string(std::string_view text);

}  // namespace lexlens
