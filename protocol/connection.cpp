#include "protocol/connection.h"

#include <utility>

#include "protocol/framing.h"

namespace lexlens::lsp {

void Connection::notify(std::string_view method, std::string_view params) {
  send({R"("method":)", json_string(method), R"(,"params":)", params});
}

void Connection::request(std::string_view method, std::string_view params, OnResult on_result) {
  const JsonText id = std::to_string(++last_id_);
  if (on_result) awaited_.emplace(id, std::move(on_result));
  send({R"("id":)", id, R"(,"method":)", json_string(method), params.empty() ? "" : R"(,"params":)", params});
}

void Connection::resolve(const Message& response) {
  const auto request = awaited_.extract(response.id);
  if (request && !response.error) request.mapped()(*response.content);
}

void Connection::send(std::initializer_list<std::string_view> members) {
  constexpr std::string_view kOpening = R"({"jsonrpc":"2.0",)";
  std::size_t size = kOpening.size() + 1;
  for (const std::string_view part : members) size += part.size();
  std::string bytes = frame_header(size);
  bytes.reserve(bytes.size() + size);
  bytes += kOpening;
  for (const std::string_view part : members) bytes += part;
  bytes += '}';
  sink_(bytes);
}

Reply::Reply(Reply&& other) noexcept
    : connection_(std::exchange(other.connection_, nullptr)), id_(std::move(other.id_)) {}

Reply::~Reply() {
  if (connection_) fail({ErrorCode::InternalError, "The server dropped the request"});
}

void Reply::succeed(std::string_view result) {
  if (connection_) std::exchange(connection_, nullptr)->send({R"("id":)", id_, R"(,"result":)", result});
}

void Reply::fail(const Error& error) {
  if (!connection_) return;
  std::exchange(connection_, nullptr)
      ->send({R"("id":)", id_, R"(,"error":{"code":)", std::to_string(static_cast<int>(error.code())), R"(,"message":)",
              json_string(error.what()), "}"});
}

}  // namespace lexlens::lsp
