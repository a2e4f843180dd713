#include <doctest/doctest.h>

#include "tests/server/client.h"

namespace lexlens::test {
namespace {

constexpr const char* kCodeAction = "textDocument/codeAction";
constexpr const char* kTwoKeywords = "%%\n[a-z]+ id();\nif a();\ndo b();\n.|\\n ;\n";

Json with_code_actions(Json more = Json::object()) {
  more["textDocument"]["codeAction"]["codeActionLiteralSupport"]["codeActionKind"]["valueSet"] = {"quickfix"};
  return usual_capabilities(more);
}

Json action_params(lsp::Range range, Json context = Json::object()) {
  context.emplace("diagnostics", Json::array());
  return Client::about({{"range", range}, {"context", context}});
}

std::string titles_of(const Json& actions) {
  std::string titles;
  for (const Json& action : actions) titles += action["title"].get<std::string>() + '\n';
  return titles;
}

/// From the last edit to the first, so that each range still holds.
Json as_changes(const Json& edits) {
  Json changes = Json::array();
  for (const Json& edit : edits)
    changes.insert(changes.begin(), Json{{"range", edit["range"]}, {"text", edit["newText"]}});
  return changes;
}

TEST_CASE("code actions: advertised to clients that take edits in them") {
  CHECK(Client(with_code_actions()).server_capabilities()["codeActionProvider"] ==
        Json::parse(R"({"codeActionKinds": ["quickfix"]})"));
  CHECK(!Client(Json::object()).server_capabilities().contains("codeActionProvider"));
}

TEST_CASE("code actions: each names the diagnostics that it resolves, and applying it clears them") {
  Client client(with_code_actions());
  client.open(kTwoKeywords);
  const Json diagnostics = client.diagnostics();
  const Json actions = client.result(kCodeAction, action_params({{2, 1}, {2, 1}}));
  REQUIRE(titles_of(actions) ==
          "Move `if` above `[a-z]+` on line 2\nMove all 2 shadowed keywords above `[a-z]+` on line 2\n"
          "Delete the rule `if`\nSuppress shadowed-keyword here\nSuppress shadowed-keyword in this file\n");
  CHECK(actions[0]["kind"] == "quickfix");
  CHECK(actions[0]["diagnostics"] == Json::array({diagnostics[0]}));
  CHECK(actions[1]["diagnostics"] == diagnostics);
  CHECK(!actions[0].contains("isPreferred"));
  CHECK(!actions[0]["edit"].contains("documentChanges"));

  client.change(2, as_changes(actions[1]["edit"]["changes"][kUri]));
  CHECK(client.diagnostics(2).empty());
  CHECK(client.result(kCodeAction, action_params({{0, 0}, {5, 0}})) == Json::array());
}

TEST_CASE("code actions: versions and preference, for clients that declare them") {
  Client client(with_code_actions(Json::parse(R"({"workspace": {"workspaceEdit": {"documentChanges": true}},
                                                  "textDocument": {"codeAction": {"isPreferredSupport": true}}})")));
  client.open("%%\r\n.|\\n ;\r\n");
  client.replace(7, {{1, 0}, {1, 0}}, "\"😀\"\\d ;\r\n");
  const Json actions = client.result(kCodeAction, action_params({{1, 5}, {1, 5}}));
  CHECK(actions.at(0)["isPreferred"] == true);
  CHECK(!actions.at(1).contains("isPreferred"));
  CHECK(actions[0]["edit"] == Json::parse(R"({"documentChanges": [{
    "textDocument": {"uri": "test:///spec.l", "version": 7},
    "edits": [{"range": {"start": {"line": 1, "character": 4}, "end": {"line": 1, "character": 6}},
               "newText": "[0-9]"}]}]})"));
}

TEST_CASE("code actions: the range, the listed diagnostics and `only` choose them") {
  Client client(with_code_actions());
  client.open(kTwoKeywords);
  const Json second = Json::array({client.diagnostics()[1]});
  const auto count = [&](lsp::Range range, const Json& context = Json::object()) {
    return client.result(kCodeAction, action_params(range, context)).size();
  };
  const lsp::Range in_action{{3, 5}, {3, 5}};
  CHECK(count(in_action) == 0);
  CHECK(count(in_action, {{"diagnostics", second}}) == 5);
  // The move of both keywords and the suppression in the file come once.
  const lsp::Range both{{2, 0}, {3, 2}};
  CHECK(count(both) == 8);
  CHECK(count(both, {{"only", Json::array({"refactor", "quickfix"})}}) == 8);
  CHECK(count(both, {{"only", Json::array({"source.fixAll", "quickfix.other"})}}) == 0);
}

TEST_CASE("code actions: bad parameters get an error, and the server goes on") {
  Client client(with_code_actions());
  client.open(kTwoKeywords);
  const lsp::Range keyword{{2, 0}, {2, 0}};
  CHECK(client.request(kCodeAction, Client::about())["error"]["code"] == -32602);
  CHECK(client.request(kCodeAction, action_params(keyword, {{"only", "quickfix"}}))["error"]["code"] == -32602);
  CHECK(client.result(kCodeAction, action_params({{90, 0}, {99, 9}})) == Json::array());
  CHECK(client.result(kCodeAction, Client::about({{"range", keyword}})).size() == 5);
}

}  // namespace
}  // namespace lexlens::test
