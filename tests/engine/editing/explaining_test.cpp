#include <doctest/doctest.h>

#include "engine/editing/help.h"
#include "engine/editing/manual.h"
#include "engine/editing/parts.h"
#include "engine/editing/returns.h"
#include "engine/scanner/examples.h"
#include "engine/syntax/flex/options.h"
#include "engine/text/words.h"
#include "tests/engine/editing/marked_spec.h"

namespace lexlens::test {
namespace {

/// The usage in the help at the cursor, which must be about the marked span.
std::string help_usage(std::string_view marked) {
  const MarkedSpec fixture(marked);
  const std::optional<editing::Help> help = editing::help_at(fixture.spec(), *fixture.cursor);
  CHECK(mark(fixture.text, help ? std::vector{help->span} : std::vector<Span>()) == mark(fixture.text, fixture.spans));
  return help ? help->usage : "";
}

/// The shortest input of the piece at the cursor, which must be the marked span.
std::string piece_input(std::string_view marked) {
  const MarkedSpec fixture(marked);
  const std::optional<editing::PatternPiece> piece = editing::piece_at(fixture.spec(), *fixture.cursor);
  CHECK(mark(fixture.text, piece ? std::vector{piece->span} : std::vector<Span>()) ==
        mark(fixture.text, fixture.spans));
  return piece ? matching_examples(piece->regex).at(0) : "";
}

/// The patterns of the rules that return the token at the cursor, with `?` after those that only may.
std::string returning_rules(std::string_view marked) {
  const MarkedSpec fixture(marked);
  std::string rules;
  if (const auto token = editing::returned_token_at(fixture.spec(), *fixture.cursor)) {
    for (const editing::TokenSource& source : token->sources)
      rules += concat(rules.empty() ? "" : " ", fixture.spec().text(source.site->pattern_span),
                      source.conditional ? "?" : "");
  }
  return rules;
}

TEST_CASE("help: every option has a text in both its forms") {
  for (const flex::KnownOption& known : flex::known_options()) {
    CAPTURE(known.name);
    CHECK(editing::option_text(known.name, true).ends_with('.'));
    CHECK(editing::option_text(known.name, false).ends_with('.'));
    CHECK(editing::option_text(known.name, true) != editing::option_text(known.name, false));
  }
}

TEST_CASE("help: directives and options") {
  CHECK(help_usage("⟦%‸option⟧ stack\n") == "%option");
  CHECK(help_usage("%option stack ⟦NOYY‸WRAP⟧\n") == "%option noyywrap");
  CHECK(help_usage("%option ⟦‸prefix=\"a\"⟧\n") == "%option prefix=\"...\"");
  CHECK(help_usage("⟦%st‸ate⟧ A\n") == "%s");
  CHECK(help_usage("⟦‸%top {⟧\n}\n") == "%top{");
  CHECK(help_usage("%x S\n%%\n<S>‸{\n}\n") == "");
}

TEST_CASE("help: operators, only where they are operators") {
  CHECK(help_usage("D a⟦‸+⟧\n") == "r+");
  CHECK(help_usage("%%\n(a⟦{2‸,}⟧ ;\n") == "r{n,}");
  CHECK(help_usage("%%\n⟦‸^⟧a ;\n") == "^r");
  CHECK(help_usage("%%\na⟦‸$⟧ ;\n") == "r$");
  CHECK(help_usage("%%\n⟦[‸^⟧a] ;\n") == "[^...]");
  CHECK(help_usage("%%\n[_⟦[:^al‸pha:]⟧] ;\n") == "[:^alpha:]");
  CHECK(help_usage("%%\n⟦(?‸i:⟧a) ;\n") == "(?isx-isx:r)");
  CHECK(help_usage("%%\n⟦<‸*>⟧a ;\n") == "<*>");
  CHECK(help_usage("%%\na⟦‸|⟧b ;\n") == "r|s");
  CHECK(help_usage("%%\na ⟦‸|⟧\nb ;\n") == "|");
  for (const char* text : {"%%\na‸^ ;\n", "%%\n‸$a ;\n", "%%\n\"‸+\" ;\n", "%%\n[‸*] ;\n", "%%\na x ‸+ y;\n"})
    CHECK(help_usage(text) == "");
}

TEST_CASE("help: flex's API, but not what merely shares a name with it") {
  CHECK(help_usage("%%\na ⟦yy‸less⟧(1);\n") == "yyless(n)");
  CHECK(help_usage("%{\n#define ⟦‸YY_USER_ACTION⟧ f();\n%}\n") == "YY_USER_ACTION");
  for (const char* text : {"%%\na f(‸input);\n", "%%\na p->‸yytext;\n", "%%\na /* ‸ECHO */\n", "%%\n‸ECHO ;\n"})
    CHECK(help_usage(text) == "");
}

TEST_CASE("pieces: the smallest that says more than its own text") {
  CHECK(piece_input("%%\nx⟦[‸a-c]⟧+ ;\n") == "a");
  CHECK(piece_input("%%\nx⟦(ab){2‸}⟧ ;\n") == "abab");
  CHECK(piece_input("%%\nx⟦(a‸b|cde)⟧+ ;\n") == "ab");
  CHECK(piece_input("%%\nx⟦\\x‸41⟧ ;\n") == "A");
  CHECK(piece_input("%%\nab|⟦c‸d⟧ ;\n") == "cd");
  CHECK(piece_input("%%\nab/⟦c‸d⟧ ;\n") == "cd");
  CHECK(piece_input("%%\nx⟦[a-c]{‸-}[ab]⟧ ;\n") == "c");
  CHECK(piece_input("D x⟦\"‸+\"⟧\n%%\n") == "+");
  CHECK(piece_input("D y\n%%\nx⟦{D}‸+⟧ ;\n") == "y");
}

TEST_CASE("pieces: none where a rule or a definition says it all") {
  for (const char* text : {"%%\n[a-z]‸+ ;\n", "%%\ni‸f ;\n", "D y\n%%\nx{‸D}+ ;\n", "%%\n([‸a] ;\n", "%%\n[a]b ‸;\n"})
    CHECK(piece_input(text) == "");
}

TEST_CASE("tokens: every way of returning one") {
  CHECK(returning_rules(R"(%{
#define EMIT(t) do { count(); return (t); } while (0)
#define KEYWORD(t) EMIT(t)
%}
%%
a        return ‸NUM;
b        |
c        { return(NUM); }
d        return (int) NUM;
e        return ::tok::NUM;
f        return big(yytext) ? BIG : NUM;
g        { if (x) { return token(yytext, NUM); } }
h        KEYWORD(NUM);
i        RETURN_TOKEN(NUM);
j        |
<<EOF>>  return NUM
)") == "a b c d e f? g? h i j <<EOF>>");
  CHECK(returning_rules("%%\na return '‸+';\nb return '-';\nc return '+';\n") == "a c");
  CHECK(returning_rules("%%\na return yy::parser::make_‸ID(Text, loc);\nb return make_ID(x, loc);\n") == "a b");
}

TEST_CASE("tokens: a mention is not a return") {
  CHECK(returning_rules(R"(%%
a  return ‸NUM;
b  { last = NUM; return OTHER; }
c  return last == NUM ? A : B;
d  return is(NUM) ? A : B;
e  return NUM + 1;
f  return names[NUM];
g  log(NUM); /* return NUM; */ puts("return NUM;");
h  return NUMBER;
i  return (NUM) x;
j  return make_ID(NUM);
k  return p->NUM;
)") == "a");
  for (const char* text : {"%%\na { int t = f(); return ‸t; }\n", "%%\na return ‸lookup(yytext);\n",
                           "%%\na return f(‸yytext);\n", "%%\na ‸return A;\n", "%%\n%%\nint f() { return ‸A; }\n"})
    CHECK(returning_rules(text) == "");
}

}  // namespace
}  // namespace lexlens::test
