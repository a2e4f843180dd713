#include <doctest/doctest.h>

#include <array>

#include "engine/editing/colouring.h"
#include "engine/editing/folding.h"
#include "engine/editing/outline.h"
#include "engine/editing/selection.h"
#include "engine/text/words.h"
#include "tests/engine/editing/marked_spec.h"

namespace lexlens::test {
namespace {

using Texts = std::vector<std::string>;

std::string sketch(const std::vector<editing::Symbol>& symbols) {
  std::string text;
  for (const editing::Symbol& symbol : symbols) {
    text += concat(text.empty() ? "" : ", ", symbol.name, symbol.detail.empty() ? "" : " = ", symbol.detail);
    if (!symbol.children.empty()) text += concat(" (", sketch(symbol.children), ')');
  }
  return text;
}

std::string outline_of(std::string_view text) { return sketch(editing::outline(MarkedSpec(text).spec())); }

/// Lines count from 1 here.
std::string folds_of(std::string_view text) {
  std::string all;
  for (const editing::Fold& fold : editing::folds(MarkedSpec(text).spec()))
    all += concat(all.empty() ? "" : " ", fold.first_line + 1, '-', fold.last_line + 1, fold.comment ? "c" : "");
  return all;
}

Texts selections_of(std::string_view marked, std::size_t count) {
  const MarkedSpec fixture(marked);
  Texts texts;
  for (const Span span : editing::selections_at(fixture.spec(), *fixture.cursor))
    texts.emplace_back(span.in(fixture.text));
  texts.resize(count);
  return texts;
}

std::string colours_of(std::string_view text) {
  constexpr auto kRoles = std::to_array<const char*>(
      {"definition", "condition", "text", "escape", "class", "named", "operator", "anchor", "comment"});
  std::string all;
  for (const editing::Coloured& each : editing::colouring(MarkedSpec(text).spec())) {
    all += concat(all.empty() ? "" : " ", each.declares ? "new-" : "", kRoles.at(static_cast<std::size_t>(each.role)),
                  ':', each.span.in(text));
  }
  return all;
}

TEST_CASE("outline: sections, scopes and rules") {
  CHECK(outline_of("D [0-9]\n%x A B\n%%\n{D} {\n  f();\n}\n<A>\n{\n  a |\n  <B>{\n    <<EOF>> g();\n  "
                   "}\n}\n<*>z\n%%\nint x;\n") ==
        "Definitions (D = [0-9], A = exclusive, B = exclusive), "
        "Rules = 4 rules ({D} = { f(); }, <A> (a = |, <B> (<<EOF>> = g();)), <*>z), User code");
  CHECK(outline_of("") == "");
  CHECK(outline_of("D\n%s A\n%%\n<A>{\n  (a\n") == "Definitions (D, A = inclusive), Rules = 1 rule (<A> ((a))");
}

TEST_CASE("outline: the definitions start below the comments at the top") {
  const MarkedSpec fixture("/* Licence\n */\n\n  /* indented */\n%{\n%}\n/* digits */\nD [0-9]\n%%\n");
  CHECK(editing::outline(fixture.spec()).at(0).span.in(fixture.text) == "%{\n%}\n/* digits */\nD [0-9]");
  CHECK(outline_of("/* Licence */\n%%\n") == "Rules = 0 rules");
}

TEST_CASE("outline: its depth is bounded") {
  std::string text = "%%\n";
  for (const char* line : {"<*>{\n", "}\n"}) {
    for (int i = 0; i < 100; ++i) text += line;
  }
  const std::vector<editing::Symbol> sections = editing::outline(MarkedSpec(text).spec());
  std::size_t depth = 0;
  for (const auto* level = &sections; !level->empty(); level = &level->front().children) ++depth;
  CHECK(depth == editing::kDeepestOutline + 1);
}

TEST_CASE("folding: closing braces stay in sight") {
  CHECK(folds_of(R"(%x A
/* 2
 */
%{
int x;
%}
%%
<A>{
  a {
      if (x) {
        f(); } else {
        g('}');
      }
    }
  b { f();
      g(); }
}

%%
int main()
{
  return 0;
}
)") == "1-6 2-3c 4-5 7-17 8-16 9-13 11-12 15-16 19-23 21-22");
  CHECK(folds_of("%{\nint x;\n%}\nD a\n%%\na ;\n") == "1-2 5-6");
  CHECK(folds_of("%%\r\n<*>{\r\n  a ;\r\n") == "1-3 2-3");
}

TEST_CASE("selection: grows through a pattern to the rule, its scope and its section") {
  CHECK(selections_of("%x S\n%%\n<S>{\n<*>x(ab|[_‸0-9]+)|y f();\n}\n", 11) ==
        Texts{"0-9", "[_0-9]", "[_0-9]+", "ab|[_0-9]+", "(ab|[_0-9]+)", "x(ab|[_0-9]+)", "x(ab|[_0-9]+)|y",
              "<*>x(ab|[_0-9]+)|y", "<*>x(ab|[_0-9]+)|y f();", "<S>{\n<*>x(ab|[_0-9]+)|y f();\n}",
              "%%\n<S>{\n<*>x(ab|[_0-9]+)|y f();\n}"});
  CHECK(selections_of("%%\n[a]‸{NAME}( ;\n", 2) == Texts{"{NAME}", "[a]{NAME}("});
  CHECK(selections_of("%x A B\n%%\n<A,‸B>a ;\n", 3) == Texts{"B", "<A,B>", "<A,B>a"});
}

TEST_CASE("selection: grows through C code by brackets and statements") {
  CHECK(selections_of("%%\na { f(); g(1, yy‸text); }\n", 7) ==
        Texts{"yytext", "1, yytext", "(1, yytext)", "g(1, yytext);", "f(); g(1, yytext);", "{ f(); g(1, yytext); }",
              "a { f(); g(1, yytext); }"});
}

TEST_CASE("colouring: each piece of a pattern, and names everywhere") {
  CHECK(colours_of("D [^\\n[:digit:]_]\n%x S\n%%\n<S>^ab{D}{2}|\"\\\"x\"/. BEGIN(S); return D;\n") ==
        "new-definition:D class:[^ escape:\\n named:[:digit:] class:_] new-condition:S condition:S anchor:^ text:ab "
        "definition:{D} operator:{2}| text:\" escape:\\\" text:x\" anchor:/ class:. condition:S");
  CHECK(colours_of("%%\n(\"ab\n") == "operator:( text:\"ab");
}

TEST_CASE("colouring: never across a line or inside a character") {
  CHECK(colours_of("%%\r\n(?x: a /* b\r\n\r\nc */ ) ;\r\n") ==
        "operator:(?x: text:a comment:/* b comment:c */ operator:)");
  CHECK(colours_of("%%\n\\€a\"\\é\" ;\n") == "escape:\\€ text:a\" escape:\\é text:\"");
}

}  // namespace
}  // namespace lexlens::test
