#include "protocol/dispatcher.h"

#include <doctest/doctest.h>

#include <optional>
#include <stdexcept>
#include <vector>

#include "protocol/json.h"

namespace lexlens::lsp {
namespace {

struct Conversation {
  std::vector<Json> sent;
  Connection connection{[this](std::string_view bytes) { sent.push_back(Json::parse(bytes.substr(bytes.find('{')))); }};
  Dispatcher dispatcher{connection, [](const Message&, const Error&) {}};

  Conversation() {
    dispatcher.on_request("initialize", [](const Json&, Reply& reply) { reply.succeed("{}"); });
    receive({{"id", 0}, {"method", "initialize"}});
    sent.clear();
  }

  void receive(Json message) {
    message["jsonrpc"] = "2.0";
    dispatcher.dispatch(parse_message({message.dump(), {}}));
  }

  /// The one answer that the handler leads to.
  Json answer_of(Dispatcher::RequestHandler handler) {
    dispatcher.on_request("m", std::move(handler));
    receive({{"id", "x"}, {"method", "m"}});
    REQUIRE(sent.size() == 1);
    CHECK(sent[0]["id"] == "x");
    return std::exchange(sent, {})[0];
  }
};

TEST_CASE_FIXTURE(Conversation, "dispatcher: whatever a handler does, its request is answered exactly once") {
  CHECK(answer_of([](const Json&, Reply&) {})["error"]["code"] == -32603);
  CHECK(answer_of([](const Json&, Reply&) { throw std::logic_error("oops"); })["error"] ==
        Json{{"code", -32603}, {"message", "oops"}});
  CHECK(answer_of([](const Json&, Reply&) { throw Error(ErrorCode::RequestFailed, "no"); })["error"]["code"] == -32803);
  CHECK(answer_of([](const Json& params, Reply& reply) { reply.succeed(dump(params.at("a"))); })["error"]["code"] ==
        -32602);
  CHECK(answer_of([](const Json&, Reply& reply) {
          reply.succeed("1");
          reply.succeed("2");
          throw std::logic_error("late");
        })["result"] == 1);
}

TEST_CASE_FIXTURE(Conversation, "dispatcher: a reply that is moved away answers later") {
  std::optional<Reply> kept;
  dispatcher.on_request("m", [&](const Json&, Reply& reply) { kept.emplace(std::move(reply)); });
  receive({{"id", 1}, {"method", "m"}});
  CHECK(sent.empty());
  kept->succeed("true");
  kept.reset();
  CHECK(Json(sent) == Json::parse(R"([{"jsonrpc": "2.0", "id": 1, "result": true}])"));
}

TEST_CASE_FIXTURE(Conversation, "dispatcher: a result reaches the request that asked, once; an error does not") {
  std::vector<Json> results;
  for (int i = 0; i < 2; ++i) connection.request("ask", "", [&](const Json& result) { results.push_back(result); });
  receive({{"id", sent[0]["id"]}, {"error", {{"code", -32601}, {"message", "no"}}}});
  for (const int value : {5, 6}) receive({{"id", sent[1]["id"]}, {"result", value}});
  CHECK(Json(results) == Json::array({5}));
  CHECK(sent.size() == 2);
}

}  // namespace
}  // namespace lexlens::lsp
