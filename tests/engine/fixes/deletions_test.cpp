#include <doctest/doctest.h>

#include "tests/engine/fixes/check_fix.h"

namespace lexlens::test {
namespace {

TEST_CASE("delete: a dead rule, but not the comments above it") {
  check_fix("%%\na f();\n /* note */\n‸a {\n  g();\n}\nb ;\n", "Delete", "%%\na f();\n /* note */\nb ;\n");
  check_fix("%%\na f();\n\n‸a g();\n\nb ;\n", "Delete", "%%\na f();\n\nb ;\n");
  check_fix("%x A\n%%\n<A>a f();\n<A>\n‸a g();\nb ;\n", "Delete", "%x A\n%%\n<A>a f();\nb ;\n");
}

TEST_CASE("delete: a suppression does not pass to the next rule") {
  check_fix("%%\na f();\n /* note */\n /* lexlens: ignore backing-up */\n‸a g();\nb ;\n", "Delete",
            "%%\na f();\n /* note */\nb ;\n");
}

TEST_CASE("delete: a chain keeps its action") {
  check_fix("%%\na f();\n‸a |\nb g();\n", "Delete", "%%\na f();\nb g();\n");
  check_fix("%%\na f();\nb | /* why */\n‸a {\n  g();\n}\nc h();\n", "Delete",
            "%%\na f();\nb {\n  g();\n} /* why */\nc h();\n");
  check_fix("%%\na f();\nb |\n‸a\nc h();\n", "Delete", "%%\na f();\nb ;\nc h();\n");
}

TEST_CASE("delete: the next rule takes the first rule's place in column one") {
  check_fix("%%\n‸\"\" f();\n  b g();\n", "Delete", "%%\nb g();\n");
  CHECK(repairs("%%\n‸\"\" f();\n%{\nnever();\n%}\nb g();\n").empty());
}

TEST_CASE("delete: nothing that an unseen REJECT may reach") {
  CHECK(repairs("%option reject\n%%\na NEXT;\n‸a g();\n").empty());
}

TEST_CASE("delete: a dead alternative") {
  check_fix("%%\n0 f();\n‸0|1|2 g();\n", "Delete the alternative `0`", "%%\n0 f();\n1|2 g();\n");
  check_fix("%%\n0 f();\n1|‸0|2 g();\n", "Delete", "%%\n0 f();\n1|2 g();\n");
  check_fix("%%\n0x f();\n(1|‸0)/x g();\n", "Delete", "%%\n0x f();\n(1)/x g();\n");
  CHECK(repairs("%%\n0 f();\n‸0|^1 g();\n").empty());
  CHECK(repairs("%%\n0 f();\n1$|‸0 g();\n").empty());
  CHECK(repairs("%%\n0 f();\n‸0|<1 g();\n").empty());
}

TEST_CASE("delete: the conditions in which a rule is dead") {
  check_fix("%x A B C\n%%\n<A,C>a f();\n<A,B,C>‸a g();\n", "Remove `A` and `C`",
            "%x A B C\n%%\n<A,C>a f();\n<B>a g();\n");
  check_fix("%x A B\n%%\n<A>a f();\n<B>{\n<A>‸a g();\n}\n", "Remove `A`", "%x A B\n%%\n<A>a f();\n<B>{\na g();\n}\n");
  CHECK(repairs("%x A B\n%%\n<A>a f();\n<A>{\n<A,B>‸a g();\n}\n").empty());
}

TEST_CASE("delete: a second end-of-file rule") {
  check_fix("%%\na ;\n<<EOF>> return 0;\n‸<<EOF>> return 1;\n", "Delete", "%%\na ;\n<<EOF>> return 0;\n");
  check_fix("%x A B\n%%\n<A><<EOF>> return 0;\n<A,B>‸<<EOF>> return 1;\n", "Remove `A`",
            "%x A B\n%%\n<A><<EOF>> return 0;\n<B><<EOF>> return 1;\n");
}

TEST_CASE("delete: a second definition or declaration") {
  check_fix("A a\n‸A b\n%%\n{A} ;\n", "Delete", "A a\n%%\n{A} ;\n");
  CHECK(repairs("A a\n‸A b\n%%\n{A} ;\n") == "Delete this second definition of `A`\n");
  CHECK(repairs("A a\n‸A a\n%%\n{A} ;\n") == "Delete this second definition of `A` *\n");
  check_fix("%x A\n%x ‸A B\n%%\na ;\n", "Delete", "%x A\n%x B\n%%\na ;\n");
  check_fix("%s ‸INITIAL\n%%\na ;\n", "Delete", "%%\na ;\n");
}

TEST_CASE("delete: an unused definition, unless another is built on it") {
  check_fix("/* names */\n‸A a\nB b\n%%\n{B} ;\n", "Delete the definition `A`", "/* names */\nB b\n%%\n{B} ;\n");
  CHECK(repairs("‸A a\nB {A}+\n%%\nb ;\n").empty());
}

TEST_CASE("delete: an unused condition, with what is there for it alone") {
  check_fix("%x A ‸B\n%%\na BEGIN(A);\n", "Delete the start condition `B`", "%x A\n%%\na BEGIN(A);\n");
  check_fix("%x ‸A\n%x B\n%%\n<A>{\n  a ;\n  <B>b ;\n}\n<A>c ;\n<A,B>d ;\n<*>e BEGIN(B);\n",
            "Delete the start condition `A` and its 2 rules", "%x B\n%%\n<B>b ;\n<B>d ;\n<*>e BEGIN(B);\n");
}

}  // namespace
}  // namespace lexlens::test
