#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "protocol/error.h"
#include "protocol/framing.h"
#include "protocol/json_fwd.h"

namespace lexlens::lsp {

/// Deeper messages are refused, so code may recurse over the JSON that it is given.
inline constexpr std::size_t kMaxJsonDepth = 128;

struct Message {
  enum class Kind : std::uint8_t { Request, Notification, Response, Invalid };
  Kind kind = Kind::Invalid;
  /// A number or a string, as it is sent back.
  JsonText id = "null";
  std::string method;
  /// The parameters, or a response's result. Set unless there is an error.
  std::shared_ptr<const Json> content;
  /// Why the message is invalid, or that a response is a failure.
  std::optional<Error> error;
};

/// Accepts two flaws that real editors pass on from files: stray bytes in a string stay as they are, and half a
/// surrogate pair becomes U+FFFD.
Message parse_message(const Frame& frame);

}  // namespace lexlens::lsp
