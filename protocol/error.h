#pragma once

#include <stdexcept>
#include <string>

namespace lexlens::lsp {

enum class ErrorCode : int {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
  ContentModified = -32801,
  /// The request was well formed but cannot be done. Editors show the message.
  RequestFailed = -32803,
};

/// A handler throws this to fail its request.
class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
  ErrorCode code() const { return code_; }

 private:
  ErrorCode code_;
};

/// Inside a `catch` block: the exception as the client should hear of it. Reading a missing or mistyped JSON member
/// gives InvalidParams.
Error current_error();

}  // namespace lexlens::lsp
