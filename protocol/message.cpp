#include "protocol/message.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "protocol/columns.h"
#include "protocol/json.h"

namespace lexlens::lsp {
namespace {

/// The body with `0` for each value that nests too deep, so that the rest can be read for its id. Nothing if there is
/// no such value.
std::optional<std::string> without_deep_values(std::string_view body) {
  std::optional<std::string> rest;
  std::size_t copied = 0;
  std::size_t depth = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < body.size(); ++at) {
    const char c = body[at];
    if (c == '\\') {
      ++at;
    } else if (c == '"' || in_string) {
      in_string = in_string != (c == '"');
    } else if ((c == '[' || c == '{') && depth++ == kMaxJsonDepth) {
      if (!rest) rest.emplace();
      rest->append(body.substr(copied, at - copied)) += '0';
      copied = body.size();
    } else if ((c == ']' || c == '}') && depth > 0 && --depth == kMaxJsonDepth) {
      copied = at + 1;
    }
  }
  if (rest) *rest += body.substr(copied);
  return rest;
}

// The JSON parser takes only UTF-8, so a stray byte gets past it as one of the last 128 code points, which are for
// private use: this prefix, then 0xbe or 0xbf, then a continuation byte.
constexpr std::string_view kStandInPrefix = "\xf4\x8f";

bool starts_with_surrogate(std::string_view text, std::string_view second_digits) {
  return text.size() >= 6 && (text.starts_with("\\ud") || text.starts_with("\\uD")) &&
         second_digits.find(text[3]) != std::string_view::npos;
}

std::string with_stand_ins(std::string_view body) {
  std::string result;
  while (!body.empty()) {
    std::size_t length = body[0] == '\\' ? 2 : character_length(body);
    if (starts_with_surrogate(body, "89abAB") && starts_with_surrogate(body.substr(6), "cdefCDEF")) length = 12;
    if (length == 2 && starts_with_surrogate(body, "89abcdefABCDEF")) {
      result += "\\ufffd";
      length = 6;
    } else if (length == 0) {
      result += kStandInPrefix;
      result += {(body[0] & 0x40) != 0 ? '\xbf' : '\xbe', static_cast<char>(body[0] & 0xbf)};
      length = 1;
    } else {
      result += body.substr(0, length);
    }
    body.remove_prefix(std::min(length, body.size()));
  }
  return result;
}

void restore_stray_bytes(Json& value) {
  if (value.is_structured()) {
    for (Json& child : value) restore_stray_bytes(child);
  } else if (value.is_string()) {
    std::string restored;
    for (std::string_view text = value.get_ref<const std::string&>(); !text.empty();) {
      const bool stand_in = text.starts_with(kStandInPrefix) && (text[2] == '\xbe' || text[2] == '\xbf');
      restored += stand_in ? static_cast<char>(text[3] | (text[2] & 1) << 6) : text[0];
      text.remove_prefix(stand_in ? 4 : 1);
    }
    value = std::move(restored);
  }
}

Json parse_tolerantly(const std::string& body) {
  Json value = Json::parse(body, nullptr, false);
  if (!value.is_discarded()) return value;
  value = Json::parse(with_stand_ins(body), nullptr, false);
  restore_stray_bytes(value);
  return value;
}

}  // namespace

Message parse_message(const Frame& frame) {
  Message message;
  const auto invalid = [&](ErrorCode code, const std::string& why) {
    message.error.emplace(code, why);
    return message;
  };
  if (!frame.problem.empty()) return invalid(ErrorCode::ParseError, frame.problem);
  const std::optional<std::string> shallow = without_deep_values(frame.body);
  Json root = parse_tolerantly(shallow ? *shallow : frame.body);
  if (root.is_discarded()) return invalid(ErrorCode::ParseError, "The message is not valid JSON");
  if (!root.is_object()) return invalid(ErrorCode::InvalidRequest, "A message must be a JSON object");

  const bool has_id = root.contains("id");
  const Json& id = root["id"];
  const bool usable_id = id.is_number() || id.is_string();
  if (usable_id) message.id = dump(id);
  if (!root.contains("method") && has_id && (root.contains("result") || root.contains("error"))) {
    message.kind = Message::Kind::Response;
    if (shallow || !root["error"].is_null()) return invalid(ErrorCode::RequestFailed, dump(root["error"]));
    message.content = std::make_shared<const Json>(std::move(root["result"]));
    return message;
  }
  if (shallow)
    return invalid(ErrorCode::InvalidRequest,
                   "The message nests deeper than " + std::to_string(kMaxJsonDepth) + " levels");
  if (has_id && !usable_id) return invalid(ErrorCode::InvalidRequest, "An id must be a number or a string");
  if (root["jsonrpc"] != "2.0") return invalid(ErrorCode::InvalidRequest, R"(A message must have "jsonrpc": "2.0")");
  if (!root["method"].is_string()) return invalid(ErrorCode::InvalidRequest, "A message must name its method");
  message.kind = has_id ? Message::Kind::Request : Message::Kind::Notification;
  message.method = root["method"].get<std::string>();
  message.content = std::make_shared<const Json>(std::move(root["params"]));
  return message;
}

}  // namespace lexlens::lsp
