#include <doctest/doctest.h>

#include "tests/server/samples.h"

namespace lexlens::test {
namespace {

constexpr const char* kStrings =
    "%x STR\nL [a-z]\n%%\nif ;\n{L}+ ;\n^\\\" BEGIN(STR);\n<STR>. yymore();\n<STR><<EOF>> ;\n";

TEST_CASE("lexlens/scan: tokens come with their rules, rivals and notes") {
  Client client;
  client.open(kStrings);
  const Json scan = client.result("lexlens/scan", Client::about({{"input", "if\n\"é"}}));
  CHECK(scan["conditions"] == Json::array({"INITIAL", "STR"}));
  CHECK(scan["rules"][1] == Json{{"pattern", "{L}+"}, {"line", 5}, {"range", lsp::Range{{4, 0}, {4, 4}}}});
  CHECK(scan["truncated"] == false);
  CHECK(scan["notes"] == Json::array({"At the end, `<<EOF>>` on line 8 runs."}));
  const Json& tokens = scan["tokens"];
  REQUIRE(tokens.size() == 5);
  CHECK(tokens[0] == Json::parse(R"({"rule": 0, "text": "if", "start": 0, "end": 2, "condition": "INITIAL",
      "matchEnd": 2, "readEnd": 2, "alsoMatched": [{"rule": 1, "length": 2, "lostBy": "order"}], "notes": []})"));
  CHECK(tokens[1]["rule"].is_null());
  CHECK(tokens[2]["nextCondition"] == "STR");
  CHECK(tokens[3]["end"] == 5);
  CHECK(holds(tokens[3]["notes"][0], "`yymore`"));
}

TEST_CASE("lexlens/scan: it starts where it is told to, on the current text, and stops at a limit") {
  Client client;
  client.open(kStrings);
  const auto first_rule = [&](const Json& params) {
    return client.result("lexlens/scan", Client::about(params))["tokens"][0]["rule"];
  };
  CHECK(first_rule({{"input", "\""}, {"atLineStart", false}}).is_null());
  CHECK(first_rule({{"input", "if"}, {"condition", "STR"}}) == 3);
  client.change(2, whole_text(kShadowed));
  CHECK(first_rule({{"input", "if"}}) == 0);

  const Json scan = client.result("lexlens/scan", Client::about({{"input", std::string(20'001, '?')}}));
  CHECK(scan["tokens"].size() == 20'000);
  CHECK(scan["truncated"] == true);
}

TEST_CASE("lexlens/graph: states, edges, table, DOT and trace of the subject at a position") {
  Client client;
  client.open(kStrings);
  const Json graph = client.result(
      "lexlens/graph", Client::about({{"subject", {{"position", lsp::Position{4, 1}}}}, {"input", "ab?c"}}));
  CHECK(graph["subject"] == Json{{"rule", 1}});
  CHECK(graph["title"] == "Rule {L}+ on line 5");
  CHECK(graph["subjects"].size() == 7);
  CHECK(graph["totalStates"] == 2);
  CHECK_FALSE(graph.contains("note"));
  CHECK(graph["states"][0] == Json{{"id", 0}, {"start", ""}, {"accepting", false}, {"more", false}});
  CHECK(graph["states"][1]["rule"] ==
        Json{{"index", 1}, {"pattern", "{L}+"}, {"line", 5}, {"range", lsp::Range{{4, 0}, {4, 4}}}});
  CHECK(graph["edges"][0] == Json{{"from", 0}, {"to", 1}, {"label", "[a-z]"}});
  CHECK(graph["table"] ==
        Json::parse(R"({"columns": ["[a-z]"], "rows": [{"state": 0, "cells": [[1]]}, {"state": 1, "cells": [[1]]}]})"));
  CHECK(holds(graph["dot"], "id=\"s1\""));
  CHECK(holds(graph["dot"], "id=\"e0-1\""));
  CHECK(graph["trace"] == Json::parse("[[0], [1], [1]]"));

  for (const Json& each : graph["subjects"]) {
    const Json params{{"subject", each["subject"]}, {"stage", "nfa"}};
    CHECK(client.result("lexlens/graph", Client::about(params))["title"] == each["title"]);
  }
  const Json part = client.result("lexlens/graph", Client::about({{"maxStates", 1}, {"focus", 3}}));
  CHECK(part["subject"] == Json{{"condition", "INITIAL"}});
  CHECK(part["note"] == "Showing 1 of 6 states, around state 3.");
}

TEST_CASE("lexlens/scan and lexlens/graph: bad parameters are refused, and an edit overtakes them") {
  Client client(usual_capabilities(), huge_budgets());
  client.open(kStrings);
  for (const char* params : {"{}", R"({"input": 1})", R"({"input": "", "condition": "str"})"})
    CHECK(error_code(client.request("lexlens/scan", Client::about(Json::parse(params)))) == -32602);
  for (const char* params :
       {R"({"subject": {}})", R"({"subject": 1})", R"({"subject": {"rule": 4}})", R"({"subject": {"rule": -1}})",
        R"({"subject": {"definition": "M"}})", R"({"stage": "x"})"})
    CHECK(error_code(client.request("lexlens/graph", Client::about(Json::parse(params)))) == -32602);

  client.change(2, whole_text(kEndless));
  const Json scan = client.start_request("lexlens/scan", Client::about({{"input", "1"}}));
  const Json graph = client.start_request("lexlens/graph", Client::about());
  client.change(3, whole_text(kClean));
  CHECK(error_code(client.response(scan)) == -32801);
  CHECK(error_code(client.response(graph)) == -32801);
}

}  // namespace
}  // namespace lexlens::test
