#pragma once

#include <functional>
#include <string>

#include "protocol/json_fwd.h"
#include "server/features/snapshot.h"

namespace lexlens {

/// A handler bound to its parameters. It reads no more of the snapshot than its request's stage provides.
using Job = std::function<JsonText(const SizesSnapshot&)>;

/// A kind of request about one open document.
struct DocumentRequest {
  std::string method;
  Stage needs = Stage::Spec;
  /// Throws on invalid parameters.
  std::function<Job(const Json& params)> prepare;
};

}  // namespace lexlens
