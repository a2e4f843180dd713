#include "engine/editing/completion.h"

#include <doctest/doctest.h>

#include <algorithm>

#include "engine/text/words.h"
#include "tests/engine/editing/marked_spec.h"
#include "tests/support/real_flex.h"

namespace lexlens::test {
namespace {

using editing::Asked;

std::string labels(std::string_view marked, Asked asked = Asked::Outright) {
  const MarkedSpec fixture(marked);
  std::string all;
  for (const editing::Completion& each : editing::completions_at(fixture.spec(), *fixture.cursor, asked))
    all += concat(all.empty() ? "" : " ", each.label);
  return all;
}

/// The text once the completion is accepted, with its cursor.
std::string accepted(std::string_view marked, std::string_view label) {
  const MarkedSpec fixture(marked);
  for (const editing::Completion& each : editing::completions_at(fixture.spec(), *fixture.cursor)) {
    if (each.label == label) return apply_edits(fixture.text, {{each.span, concat(each.text, "‸", each.text_after)}});
  }
  return "not offered";
}

std::string in_rules(std::string_view rules) { return concat("D [0-9]\nID [a-z]+\n%x S T\n%%\n", rules); }

TEST_CASE("completion: definitions after a brace in a pattern") {
  for (const char* rules :
       {"{‸", "{‸}\n", "{I‸\n", "a{‸ x;\n", "a({I‸ x;\n", "<S>{I‸\n", "<S>{\n  {‸\n}\n", "a/{‸}\n"}) {
    CAPTURE(rules);
    CHECK(labels(in_rules(rules)) == "D ID");
  }
  CHECK(labels("A a\nB {‸\nC c\n%%\n") == "A C");
  CHECK(accepted(in_rules("a{I‸ x;\n"), "ID") == in_rules("a{ID}‸ x;\n"));
  CHECK(accepted(in_rules("{‸ID}+ x;\n"), "D") == in_rules("{D‸}+ x;\n"));
  CHECK(accepted(in_rules("a{‸bc x;\n"), "D") == in_rules("a{D}‸bc x;\n"));
}

TEST_CASE("completion: a brace that may open a scope waits for a letter") {
  CHECK(labels(in_rules("<S>{‸}\n"), Asked::ByMark).empty());
  CHECK(labels(in_rules("<S>\n{‸\n"), Asked::ByMark).empty());
  CHECK(labels(in_rules("<S>{‸}\n"), Asked::Outright) == "D ID");
  CHECK(labels(in_rules("{‸}\n"), Asked::ByMark) == "D ID");
}

TEST_CASE("completion: conditions in a prefix, without those that it lists") {
  CHECK(labels(in_rules("<‸")) == "INITIAL S T *");
  CHECK(labels(in_rules("a ;\n  <I‸>b ;\n")) == "INITIAL S T *");
  CHECK(labels(in_rules("<S,‸\n")) == "INITIAL T");
  CHECK(labels(in_rules("<S,\n  ‸\n")) == "INITIAL T");
  CHECK(labels(in_rules("<S‸,T>a ;\n")) == "INITIAL S");
  CHECK(accepted(in_rules("<‸abc ;\n"), "S") == in_rules("<S‸abc ;\n"));
  CHECK(accepted(in_rules("<IN‸IT>a ;\n"), "INITIAL") == in_rules("<INITIAL‸>a ;\n"));
}

TEST_CASE("completion: the end of the file") {
  CHECK(accepted(in_rules("<<‸\n"), "<<EOF>>") == in_rules("<<EOF>>‸\n"));
  CHECK(accepted(in_rules("<S><<E‸>> x;\n"), "<<EOF>>") == in_rules("<S><<EOF>>‸ x;\n"));
}

TEST_CASE("completion: directives and options") {
  CHECK(labels("%‸") == "%option %x %s %{ %top{ %array %pointer %%");
  CHECK(accepted("D a\n%op‸\n%%\n", "%option") == "D a\n%option‸\n%%\n");
  CHECK(accepted("D a\r\n%‸\r\n", "%{") == "D a\r\n%{\r\n‸\r\n%}\r\n");
  CHECK(accepted("%option stack noyyw‸\n%%\n", "noyywrap") == "%option stack noyywrap‸\n%%\n");
  CHECK(accepted("%option case-i‸", "case-insensitive") == "%option case-insensitive‸");
  CHECK(accepted("%option ‸\n", "prefix") == "%option prefix=\"‸\"\n");
  CHECK(accepted("%option out‸f=\"a.c\"\n", "outfile") == "%option outfile‸=\"a.c\"\n");
}

TEST_CASE("completion: flex knows every option that is offered") {
  const MarkedSpec fixture("%option ‸");
  std::string spec;
  for (const editing::Completion& each : editing::completions_at(fixture.spec(), *fixture.cursor))
    spec += concat("%option ", each.text, each.text_after.empty() ? "" : "x", each.text_after, '\n');
  const auto unknown = [](const std::string& options) {
    return run_flex(options + "%%\n").err.find("unrecognized %option") != std::string::npos;
  };
  CHECK(std::ranges::count(spec, '\n') > 70);
  CHECK(!unknown(spec));
  CHECK(unknown(spec + "%option bogus\n"));
}

TEST_CASE("completion: POSIX classes close what is still open") {
  CHECK(accepted(in_rules("[[:‸ x;\n"), "alpha") == in_rules("[[:alpha:]‸ x;\n"));
  CHECK(accepted(in_rules("[[:‸]]+ x;\n"), "alpha") == in_rules("[[:alpha:‸]]+ x;\n"));
  CHECK(accepted(in_rules("[_[:al‸][a] x;\n"), "alpha") == in_rules("[_[:alpha:]‸][a] x;\n"));
  CHECK(accepted("D [[:^di‸g:]]\n", "digit") == "D [[:^digit‸:]]\n");
}

TEST_CASE("completion: conditions where C code needs one") {
  for (const char* rules :
       {"a BEGIN(‸\n", "a BEGIN(‸);\n", "a BEGIN ‸\n", "a { BEGIN ( I‸", "a BEGIN(f(x) ? S : ‸);\n",
        "a {\n  yy_push_state(‸, yyscanner);\n}\n", "a if (YY_START == ‸) x;\n", "a if (yy_top_state() != ‸\n",
        "a switch (YYSTATE) { case S: { } case ‸\n", "%%\nvoid f() { BEGIN(‸); }\n"}) {
    CAPTURE(rules);
    CHECK(labels(in_rules(rules)) == "INITIAL S T");
  }
  CHECK(labels(in_rules("a BEGIN(‸\n"), Asked::ByMark) == "INITIAL S T");
}

TEST_CASE("completion: flex's API in actions, as far as it fits the word") {
  CHECK(labels(in_rules("a yyle‸\n")) == "yyleng yyless");
  CHECK(labels(in_rules("a {\n  puts(\"it's\"); /* ' */ beg‸\n}\n")) == "BEGIN");
  CHECK(labels(in_rules("a ‸\n")).starts_with("yytext "));
  CHECK(labels(in_rules("a retu‸\n")).empty());
}

TEST_CASE("completion: quiet elsewhere") {
  for (const char* rules : {"‸",
                            "a ;\n‸",
                            "yy‸",
                            "\"{‸\" ;\n",
                            "[{‸] ;\n",
                            "\\{‸ ;\n",
                            "a{2‸ ;\n",
                            "a<‸ ;\n",
                            "a,‸ ;\n",
                            "<S>‸",
                            "%‸",
                            "[:‸ ;\n",
                            "\"[[:‸\" ;\n",
                            "[\\[:‸] ;\n",
                            "a /* yy‸ */\n",
                            "a // BEGIN(‸\n",
                            "a puts(\"yy‸\n",
                            "a puts(\"BEGIN(‸\");\n",
                            "a p->yy‸\n",
                            "a x = 1‸\n",
                            "a | ‸\nb ;\n",
                            "a ;\n  /* <‸ */\n",
                            "%%\nint yy‸",
                            "%%\n<‸"}) {
    CAPTURE(rules);
    CHECK(labels(in_rules(rules)) == "");
  }
  for (const char* rules : {"a {‸\n", "a f(‸\n", "a f(x,‸\n", "a x <‸\n", "a yy_push_state(S,‸\n", "a x = y %‸\n"}) {
    CAPTURE(rules);
    CHECK(labels(in_rules(rules), Asked::ByMark) == "");
  }
  for (const char* text :
       {"‸", "%%‸", "%x ‸", "%{\n%‸\n", "/*\n%‸\n*/\n", "%option prefix=\"a ‸", "%option stack\n‸"}) {
    CAPTURE(text);
    CHECK(labels(text) == "");
  }
}

}  // namespace
}  // namespace lexlens::test
