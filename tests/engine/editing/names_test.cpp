#include "engine/editing/names.h"

#include <doctest/doctest.h>

#include "engine/editing/rename.h"
#include "tests/engine/editing/marked_spec.h"
#include "tests/support/real_flex.h"

namespace lexlens::test {
namespace {

/// The marked spans are all occurrences of the name at the cursor.
void check_occurrences(std::string_view marked) {
  const MarkedSpec fixture(marked);
  std::vector<Span> found;
  if (const auto name = editing::name_at(fixture.spec(), *fixture.cursor)) {
    for (const editing::Occurrence& occurrence : name->occurrences) found.push_back(occurrence.span);
  }
  CHECK(mark(fixture.text, found) == mark(fixture.text, fixture.spans));
}

/// The new text, or the refusal.
std::string renamed(std::string_view marked, std::string_view new_name) {
  const MarkedSpec fixture(marked);
  const editing::Name name = editing::name_at(fixture.spec(), *fixture.cursor).value();
  return editing::rename_refusal(fixture.spec(), name, new_name)
      .value_or(apply_edits(fixture.text, editing::rename_edits(name, new_name)));
}

TEST_CASE("names: a definition is used in rules and definitions, but not in strings, classes, comments or C") {
  check_occurrences(R"(N {⟦D⟧}+"{D}"
⟦‸D⟧ [0-9]
DD {⟦D⟧}{⟦D⟧}
%x D
%%
{⟦D⟧}[{D}]\{D\}(?#{D})/{⟦D⟧} {D};
(?x: a /* {D} */
     {⟦D⟧} ) ;
<D>{DD} BEGIN(D);
)");
}

TEST_CASE("names: the cursor may be anywhere on a use, braces included") {
  check_occurrences("⟦a-b⟧ x\n%%\n‸{⟦a-b⟧} ;\n");
  check_occurrences("⟦a-b⟧ x\n%%\n{⟦a-b‸⟧} ;\n");
  check_occurrences("A x\n⟦B⟧ y\n%%\n{A}‸{⟦B⟧} ;\n");
  check_occurrences("A x\n%%\n{A}b‸c ;\n");
}

TEST_CASE("names: a start condition is used in prefixes, scopes and C code, but not in comments or strings") {
  check_occurrences(R"(%x ⟦S⟧ T
S x
%%
<T,⟦‸S⟧>a  BEGIN(⟦S⟧); /* S */
<⟦S⟧>{
  {S}  BEGIN ⟦S⟧; puts("S"); c = 'S'; // S
  c    yy_push_state(⟦S⟧, yyscanner);
  d    { if (YY_START == ⟦S⟧ || ⟦S⟧ != YYSTATE) SS = 1; }
  e    | // S
  f    switch (YY_START) { case ⟦S⟧: break; }
}
<T,
⟦S⟧><<EOF>> return 0;
%%
#include <S.h>
int first = ⟦S⟧;
)");
}

TEST_CASE("names: before flex defines a condition, only macros and plain uses mean it") {
  check_occurrences(R"(%{
enum { S };
int token(void) { return S; }
#define ENTER do { depth++; mode = ⟦S⟧; } while (0)
void enter(void) { BEGIN(⟦S⟧); if (⟦S⟧ == YY_START) return; }
%}
%x ⟦S‸⟧
%%
)");
}

TEST_CASE("names: half-typed text keeps its names") {
  check_occurrences("⟦D⟧ [0-9]\nE\n%%\n({⟦D⟧}|\n({⟦‸D⟧} a) x;\n{⟦D⟧}\"abc\n{D\n");
  check_occurrences("%x ⟦S⟧ T\n%%\n<T,⟦S‸⟧\na { BEGIN(⟦S⟧\n");
  check_occurrences("⟦D‸⟧\n%%\n{⟦D⟧} ;\n");
  check_occurrences("%%\n{⟦D‸⟧}|{⟦D⟧} ;\n");
}

TEST_CASE("names: the declaration is the first, and INITIAL has none") {
  const MarkedSpec twice("⟦D⟧ a\nD b\n%%\n{‸D} ;\n");
  CHECK(editing::name_at(twice.spec(), *twice.cursor).value().declaration() == twice.spans[0]);
  const MarkedSpec initial("%%\n<‸INITIAL>a BEGIN INITIAL;\n");
  const editing::Name name = editing::name_at(initial.spec(), *initial.cursor).value();
  CHECK(name.occurrences.size() == 2);
  CHECK(!name.declaration());
}

TEST_CASE("rename: definitions and conditions do not clash with each other") {
  CHECK(renamed("‸D a\n%x S\n%%\n<S>{D} ;\n", "S") == "S a\n%x S\n%%\n<S>{S} ;\n");
  CHECK(renamed("D a\n%x ‸S\n%%\n<S>{D} ;\n", "D") == "D a\n%x D\n%%\n<D>{D} ;\n");
  CHECK(renamed("‸D a\n%%\n{D} ;\n", "int-part") == "int-part a\n%%\n{int-part} ;\n");
  CHECK(renamed("%x ‸S\n%%\na BEGIN S;\n", "S") == "%x S\n%%\na BEGIN S;\n");
}

TEST_CASE("rename: each refusal names its cause") {
  const std::string_view definition = "‸D a\nE b\n%%\n{D}{E} ;\n";
  CHECK(renamed(definition, "E") == "There is already a definition `E`, on line 2.");
  CHECK(renamed(definition, "") == "The new name is empty.");
  CHECK(renamed(definition, "1st").starts_with("`1st` cannot name a definition."));
  CHECK(renamed(definition, "a b").starts_with("`a b` cannot name a definition."));
  CHECK(renamed("%%\n{‸D} ;\n", "E") == "There is no definition `D` to rename.");
  CHECK(renamed("%%\n<‸INITIAL>a ;\n", "S") == "`INITIAL` is built into flex and cannot be renamed.");

  const std::string_view condition = "%x ‸S\n%s T\n%%\n<S>a return STRING; /* TEXT */\n";
  CHECK(renamed(condition, "T") == "There is already a start condition `T`, on line 2.");
  CHECK(renamed(condition, "INITIAL").starts_with("`INITIAL` is the start condition"));
  CHECK(renamed(condition, "a-b").starts_with("`a-b` cannot name a start condition."));
  CHECK(renamed(condition, "STRING").starts_with("The C code on line 4 already uses `STRING`"));
  CHECK(renamed(condition, "while").starts_with("`while` has a meaning in C"));
  CHECK(renamed(condition, "ECHO") == "`ECHO` is a name that flex keeps for itself.");
  CHECK(renamed(condition, "TEXT").starts_with("%x TEXT\n"));
}

TEST_CASE("rename: a scanner built by flex does the same afterwards") {
  const std::string_view marked = R"(%option main stack
%{
enum { QUOTE = 7 };
static int token(void) { return QUOTE; }
#define OPEN yy_push_state(QUOTE)
%}
%x ‸QUOTE
%%
'         OPEN;
<QUOTE>'  yy_pop_state();
<*>.      printf("QUOTE%d%d ", YY_START == QUOTE, token());
)";
  const std::string text = renamed(marked, "TEXT");
  CHECK(text.find("%x TEXT") != std::string::npos);
  CHECK(CompiledScanner(text).run("a'b'c") == "QUOTE07 QUOTE17 QUOTE07 ");
}

}  // namespace
}  // namespace lexlens::test
