#include <doctest/doctest.h>

#include "engine/text/span.h"
#include "tests/server/samples.h"

namespace lexlens::test {
namespace {

void check_still_serves(Client& client) {
  client.open(kShadowed, "test:///after.l");
  CHECK(codes_of(client.diagnostics(1, "test:///after.l")) == "shadowed-keyword");
  CHECK(client.finish() == 0);
}

TEST_CASE("bad input: each flawed message gets its error, and the server goes on") {
  struct Case {
    std::string bytes;
    Json id;
    int code;
  };
  const std::string deep = std::string(200'000, '[') + std::string(200'000, ']');
  const std::vector<Case> cases{
      {framed("{not json"), nullptr, -32700},
      {framed(""), nullptr, -32700},
      {framed(std::string(200'000, '[')), nullptr, -32700},
      {framed("[1, 2]"), nullptr, -32600},
      {framed(R"({"jsonrpc":"2.0","id":"a"})"), "a", -32600},
      {framed(R"({"jsonrpc":"2.0","id":"b","method":5})"), "b", -32600},
      {framed(R"({"jsonrpc":"1.0","id":"c","method":"shutdown"})"), "c", -32600},
      {framed(R"({"jsonrpc":"2.0","id":[1],"method":"shutdown"})"), nullptr, -32600},
      {framed(R"({"jsonrpc":"2.0","params":)" + deep + R"(,"id":"d","method":"textDocument/hover"})"), "d", -32600},
      {framed(message_body("no/such/method", nullptr, "e")), "e", -32601},
      {framed(message_body("$/noSuchRequest", nullptr, -7)), -7, -32601},
      {"Content-Type: text/plain\r\n\r\n{}", nullptr, -32700},
      {"Content-Length: many\r\n\r\n{}", nullptr, -32700},
      {"Content-Length: 99999999999999999999999\r\n\r\n{}", nullptr, -32700},
  };
  Client client;
  for (const Case& flawed : cases) {
    CAPTURE(flawed.bytes.substr(0, 80));
    client.process().write(flawed.bytes);
    CHECK(error_code(client.response(flawed.id)) == flawed.code);
    CHECK(error_code(client.request("test/roundTrip", nullptr)) == -32601);
  }
  check_still_serves(client);
}

TEST_CASE("bad input: wrong parameters fail only their request") {
  Client client;
  client.open(kClean);
  for (const Json& params :
       {Json(), Json(3), Json::array(), Client::about(), Json{{"textDocument", {{"uri", 1}}}},
        Client::about({{"position", "here"}}), Client::about({{"position", {{"line", "1"}, {"character", 0}}}}),
        Client::about({{"position", {{"line", -1}, {"character", 0}}}}), on_first_rule("test:///closed.l")}) {
    CAPTURE(params);
    CHECK(error_code(client.request("textDocument/hover", params)) == -32602);
  }
  CHECK(client.result("textDocument/hover", on_first_rule()).is_object());
  check_still_serves(client);
}

TEST_CASE("bad input: flawed notifications and stray responses get no answer and change nothing") {
  Client client;
  client.open(kShadowed);
  client.notify("no/such/notification", nullptr);
  client.notify("$/cancelRequest", {{"id", 999}});
  client.notify("$/cancelRequest", nullptr);
  client.notify("textDocument/didOpen", {{"textDocument", 1}});
  client.change(2, whole_text(kClean), "test:///closed.l");
  client.change(2, Json::array({{{"text", kClean}}, {{"text", 1}}}));
  client.close("test:///closed.l");
  client.answer({{"id", 12345}}, nullptr);
  client.change(3, Json::array());
  CHECK(codes_of(client.diagnostics(3)) == "shadowed-keyword");

  const Json id = client.start_request("test/roundTrip", nullptr);
  CHECK(client.await([](const Json& message) { return message.contains("error"); })["id"] == id);
  check_still_serves(client);
}

TEST_CASE("bad input: a text that is not UTF-8 is analysed byte for byte, and the output stays valid JSON") {
  Client client;
  client.process().write(framed(
      R"({"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"test:///spec.l","version":1,)"
      "\"text\":\"%%\\n\xe9 ;\\n\xe8 ; /* \\ud800 */\\n\xe9 ;\\n.|\\\\n ;\\n\"}}}"));
  const Json diagnostics = client.diagnostics();
  REQUIRE(codes_of(diagnostics) == "unreachable-rule");
  CHECK(diagnostics[0]["range"] == Json(lsp::Range{{3, 0}, {3, 1}}));
  CHECK(holds(client.result("textDocument/hover", on_first_rule())["contents"]["value"], "`\\xe9`"));
}

TEST_CASE("bad input: a text over the size limit gets one note, and stays in sync") {
  Client client;
  std::string body =
      message_body("textDocument/didOpen",
                   {{"textDocument", {{"uri", kUri}, {"version", 1}, {"text", std::string("@\n") + kShadowed}}}});
  body.insert(body.find('@'), kMaxTextSize, 'x');
  client.process().write(framed(body));
  const Json diagnostics = client.diagnostics();
  REQUIRE(codes_of(diagnostics) == "analysis-incomplete");
  CHECK(holds(diagnostics[0]["message"], "64 MiB"));
  CHECK(error_code(client.request("textDocument/hover", on_first_rule())) == -32803);
  client.replace(2, {{0, 0}, {1, 0}}, "");
  CHECK(codes_of(client.diagnostics(2)) == "shadowed-keyword");
}

}  // namespace
}  // namespace lexlens::test
