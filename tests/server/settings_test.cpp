#include <doctest/doctest.h>

#include "protocol/uri.h"
#include "server/configuration.h"
#include "tests/server/samples.h"

namespace lexlens::test {
namespace {

Json keyword_severity(const std::string& severity) { return {{"severity", {{"shadowed-keyword", severity}}}}; }

void push_settings(Client& client, const Json& section) {
  client.notify("workspace/didChangeConfiguration", {{"settings", {{"lexlens", section}}}});
}

Configuration from_file(const std::string& text, const Settings& base = {}) {
  const TempFolder folder;
  return read_configuration_file(folder.write(".lexlens.json", text), base);
}

TEST_CASE("configuration: a file sets severities, budgets and flags over what it is given") {
  Settings base;
  base.severity(Code::BackingUp) = Severity::Hint;
  base.budgets.scanner_states = 7;
  base.flags.lex_compat = true;
  const Configuration read = from_file(
      "\xef\xbb\xbf"
      R"({ // with a comment
      "$schema": "x", "severity": {"unused-definition": "off"}, "budgets": {"ruleStates": 1e3}, "flags": ["-i", "-X", "-7", "-s"]})",
      base);
  Settings expected = base;
  expected.severity(Code::UnusedDefinition) = Severity::Off;
  expected.budgets.rule_states = 1000;
  expected.flags = {true, false, true, true, true};
  CHECK(read.problems.empty());
  CHECK(read.settings == expected);
}

TEST_CASE("configuration: a bad key is named and left at its default") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"({"severty": {}})", "unknown key `severty`; did you mean `severity`?"},
      {R"({"severity": {"shadowed-keywrd": "off"}})", "`severity.shadowed-keywrd`; did you mean `shadowed-keyword`?"},
      {R"({"severity": {"backing-up": "loud"}})", "`severity.backing-up` must be"},
      {R"({"severity": ["off"]})", "`severity` must be an object, not an array"},
      {R"({"budgets": {"ruleStates": 0}})", "`budgets.ruleStates` must be a whole number"},
      {R"({"budgets": {"ruleStates": 1.5}})", "`budgets.ruleStates` must be a whole number"},
      {R"({"budgets": {"scannerStates": 1e30}})", "`budgets.scannerStates` must be a whole number"},
      {R"({"budgets": {"states": 5}})", "unknown key `budgets.states`"},
      {R"({"flags": "-i"})", "`flags` must be an array"},
      {R"({"flags": ["-z"]})", R"(not "-z")"},
      {R"({"flags": [)" + std::string(100'000, '[') + std::string(100'000, ']') + "]}", "not an array"},
      {"[]", "must hold an object"},
      {"{\n\"flags\": [,]}", "line 2"},
      {std::string(2'000'000, ' '), "limit of 1 MiB"},
  };
  for (const auto& [text, message] : cases) {
    const Configuration read = from_file(text);
    REQUIRE(read.problems.size() == 1);
    CAPTURE(read.problems[0]);
    CHECK(holds(read.problems[0], ".lexlens.json"));
    CHECK(holds(read.problems[0], message));
    CHECK(read.settings == Settings{});
  }
}

TEST_CASE("configuration: the editor's section may hold the editor's own keys and empty tables") {
  const Configuration read = read_editor_settings(Json::parse(
      R"({"server": {"path": ""}, "severity": [], "flags": {}, "codeLens": {"enabled": false}, "inlayHints": {"enabled": true}})"));
  CHECK(read.problems.empty());
  CHECK(read.editor == EditorOptions{false, true});
  CHECK(holds(read_editor_settings({{"codeLens", {{"enabled", 1}}}}).problems.at(0), "`codeLens.enabled`"));
}

TEST_CASE("settings: the editor's apply from the start and live") {
  Client client(usual_capabilities(), keyword_severity("error"));
  client.open(kShadowed);
  CHECK(client.diagnostics().at(0)["severity"] == 1);
  push_settings(client, keyword_severity("off"));
  CHECK(client.diagnostics().empty());

  client.change(2, whole_text("%%\n[a-z]+ ;\nIF ;\n.|\\n ;\n"));
  CHECK(client.diagnostics(2).empty());
  push_settings(client, {{"flags", {"-i"}}});
  CHECK(codes_of(client.diagnostics(2)) == "shadowed-keyword");
}

TEST_CASE("settings: they are pulled from a client that offers it") {
  Client client(usual_capabilities({{"workspace", {{"configuration", true}}}}), keyword_severity("hint"));
  const Json first = client.incoming("workspace/configuration");
  CHECK(first["params"]["items"][0]["section"] == "lexlens");
  client.answer(first, Json::array({nullptr}));
  client.open(kShadowed);
  CHECK(client.diagnostics().at(0)["severity"] == 4);

  client.notify("workspace/didChangeConfiguration", {{"settings", nullptr}});
  client.answer(client.incoming("workspace/configuration"), Json::array({keyword_severity("error")}));
  CHECK(client.diagnostics().at(0)["severity"] == 1);
}

TEST_CASE("settings: the nearest file wins over the editor, is watched, and has its problems shown once") {
  const TempFolder folder;
  folder.write(".lexlens.json", keyword_severity("off").dump());
  folder.write("a/.lexlens.json", keyword_severity("error").dump());
  const std::string uri = lsp::uri_of_path(folder.write("a/b/spec.l", kShadowed));
  Client client(usual_capabilities({{"workspace", {{"didChangeWatchedFiles", {{"dynamicRegistration", true}}}}}}),
                keyword_severity("hint"));
  const Json watching = client.incoming("client/registerCapability")["params"]["registrations"][0];
  CHECK(watching["registerOptions"]["watchers"][0]["globPattern"] == "**/.lexlens.json");
  client.open(kShadowed, uri);
  CHECK(client.diagnostics(1, uri).at(0)["severity"] == 1);

  folder.write("a/.lexlens.json", keyword_severity("loud").dump());
  for (int i = 0; i < 2; ++i) client.notify("workspace/didChangeWatchedFiles", {{"changes", Json::array()}});
  CHECK(client.diagnostics(1, uri).at(0)["severity"] == 4);
  const std::vector<Json> shown = client.received("window/showMessage");
  REQUIRE(shown.size() == 1);
  CHECK(holds(shown[0]["params"]["message"], "severity.shadowed-keyword"));
}

TEST_CASE("settings: a change refreshes lenses and hints where the client can") {
  Client client(usual_capabilities({{"workspace", {{"inlayHint", {{"refreshSupport", true}}}}}}));
  client.open(kClean);
  push_settings(client, Json::object());
  CHECK(client.received("workspace/inlayHint/refresh").empty());
  push_settings(client, {{"inlayHints", {{"enabled", true}}}});
  CHECK(client.received("workspace/inlayHint/refresh").size() == 1);
  CHECK(client.received("workspace/codeLens/refresh").empty());
}

}  // namespace
}  // namespace lexlens::test
