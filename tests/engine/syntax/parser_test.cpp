#include "engine/syntax/flex/parser.h"

#include <doctest/doctest.h>

#include <utility>

#include "engine/syntax/flex/c_lexer.h"
#include "tests/support/fixture.h"

namespace lexlens::flex {
namespace {

/// The fixture marks each item's `part`, where it has one.
void check_spans(Span Item::*part, std::string_view marked) {
  const test::Fixture fixture(marked);
  std::vector<Span> spans;
  Offset end = 0;
  for (const Node& node : Parser().parse(std::make_shared<Source>(fixture.text)).nodes) {
    CHECK(node.offset == std::exchange(end, node.span().end));
    if (!((*node.item).*part).empty()) spans.push_back(node.at((*node.item).*part));
  }
  CHECK(end == fixture.text.size());
  CHECK(test::mark(fixture.text, spans) == std::string(marked));
}

TEST_CASE("a pattern ends at the first blank outside quotes, classes and (?x: )") {
  check_spans(&Item::pattern, R"(D  ⟦[0-9] x⟧
%%
⟦"a b"[ "]\ c⟧  one();
<A,
 B>⟦^[])}]⟧ two();
<*>{
  ⟦(?x: a /* ) */
     b )$⟧ |
  ⟦<<EOF>>⟧ three();
}
%%
int main() {}
)");
}

TEST_CASE("an action ends at the first line break with balanced braces") {
  check_spans(&Item::code, R"(%%
a ⟦{ puts("}"); putchar('}'); /* }
  */ }⟧
b ⟦if (x) {
  y(); }⟧
c ⟦%{ } %}⟧
d ⟦| // same⟧
e
  ⟦/* a comment */⟧
f ⟦s = "a\
b";⟧
)");
}

TEST_CASE("indented text is code only before the first rule") {
  check_spans(&Item::pattern, "%%\n  int depth;\n%{\nint x;\n%}\n⟦a⟧ ;\n  ⟦b⟧ ;\n  /* c */\n");
}

TEST_CASE("after a broken rule the parser finds the next") {
  check_spans(&Item::pattern,
              "%%\n⟦[0-9⟧ {\n x();\n}\n⟦\"ab⟧ f(\"x\");\n⟦(a | b)⟧ ;\n⟦(a⟧ f(x);\n⟦c⟧ { if (x) {\n}\n⟦d⟧ ;\n");
}

TEST_CASE("thousands of unclosed braces do not each make the parser search the rest of the file") {
  std::string text = "%%\n";
  for (int i = 0; i < 2000; ++i) text += "a {\n";
  Parser parser;
  CHECK(parser.parse(std::make_shared<Source>(text)).nodes.size() == 2001);
  // An item is parsed again exactly if it looked at the edit.
  parser.parse(std::make_shared<Source>(text + "b ;\n"));
  CHECK(parser.items_parsed() < 300);
}

TEST_CASE("actions that differ only in layout have one normal form") {
  CHECK(normalised_action("{ return /* x */ A ; } // y") == normalised_action("return A;"));
  CHECK(normalised_action("%{ ; %}") == normalised_action(""));
  CHECK(normalised_action("return A;") != normalised_action("returnA;"));
  CHECK(normalised_action("f(\"a b\");") != normalised_action("f(\"ab\");"));
  CHECK(normalised_action("x = a - -b;") != normalised_action("x = a--b;"));
  CHECK(normalised_action("{ a(); } { b(); }") != normalised_action("a(); } { b();"));
}

}  // namespace
}  // namespace lexlens::flex
