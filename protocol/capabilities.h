#pragma once

#include <memory>
#include <string_view>

#include "protocol/columns.h"
#include "protocol/json_fwd.h"

namespace lexlens::lsp {

/// What the client declared in `initialize`. Paths look like `/workspace/workspaceEdit/documentChanges`; one that is
/// missing or has another type counts as not declared. Immutable, cheap to copy, and safe to share between threads.
class ClientCapabilities {
 public:
  ClientCapabilities();
  explicit ClientCapabilities(const Json& capabilities);

  const Json& raw() const { return *raw_; }
  /// The value there is `true` or an object.
  bool has(std::string_view path) const;
  /// The array there holds the item.
  bool lists(std::string_view path, const char* item) const;
  bool lists(std::string_view path, int item) const;
  /// UTF-8 where the client offers it, else UTF-16.
  PositionEncoding encoding() const { return encoding_; }

 private:
  std::shared_ptr<const Json> raw_;
  PositionEncoding encoding_ = PositionEncoding::Utf16;
};

}  // namespace lexlens::lsp
