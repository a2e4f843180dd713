#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>

#include "protocol/error.h"
#include "protocol/json_fwd.h"
#include "protocol/message.h"

namespace lexlens::lsp {

/// The way out to the client. Parameters and results come as JSON text, so that the thread which made them can also
/// serialise them. One thread at a time.
class Connection {
 public:
  /// Takes one whole framed message.
  using Sink = std::function<void(std::string_view bytes)>;
  /// Not called if the client answers with an error.
  using OnResult = std::function<void(const Json& result)>;

  explicit Connection(Sink sink) : sink_(std::move(sink)) {}

  void notify(std::string_view method, std::string_view params);
  /// `params` may be empty.
  void request(std::string_view method, std::string_view params, OnResult on_result = {});
  /// Hands a response to the request that waits for it, if any does.
  void resolve(const Message& response);

 private:
  friend class Reply;
  void send(std::initializer_list<std::string_view> members);

  Sink sink_;
  std::uint64_t last_id_ = 0;
  std::map<JsonText, OnResult> awaited_;
};

/// The duty to answer one request. It answers exactly once: later answers are dropped, and if it is destroyed without
/// any, the client gets an InternalError.
class Reply {
 public:
  Reply(Connection& connection, JsonText id) : connection_(&connection), id_(std::move(id)) {}
  Reply(Reply&& other) noexcept;
  Reply& operator=(Reply&&) = delete;
  ~Reply();

  const JsonText& id() const { return id_; }
  void succeed(std::string_view result);
  void fail(const Error& error);

 private:
  /// Null once answered or moved from.
  Connection* connection_;
  JsonText id_;
};

}  // namespace lexlens::lsp
