#include "engine/syntax/flex/options.h"

#include <array>

namespace lexlens::flex {
namespace {

// clang-format off
constexpr auto kOptions = std::to_array<KnownOption>({
    {"7bit"}, {"8bit"}, {"align"}, {"always-interactive"}, {"array"}, {"backup"}, {"batch"}, {"bison-bridge"},
    {"bison-locations"}, {"c++"}, {"caseful"}, {"case-sensitive"}, {"caseless"}, {"case-insensitive"}, {"debug"},
    {"default"}, {"ecs"}, {"fast"}, {"full"}, {"input"}, {"interactive"}, {"lex-compat"}, {"posix-compat"}, {"line"},
    {"main"}, {"meta-ecs"}, {"never-interactive"}, {"perf-report"}, {"pointer"}, {"read"}, {"reentrant"}, {"reject"},
    {"stack"}, {"stdinit"}, {"stdout"}, {"unistd"}, {"unput"}, {"verbose"}, {"warn"}, {"yylineno"}, {"yymore"},
    {"yywrap"}, {"yy_push_state"}, {"yy_pop_state"}, {"yy_top_state"}, {"yy_scan_buffer"}, {"yy_scan_bytes"},
    {"yy_scan_string"}, {"yyalloc"}, {"yyrealloc"}, {"yyfree"}, {"tables-verify"}, {"yyget_debug"}, {"yyset_debug"},
    {"yyget_extra"}, {"yyset_extra"}, {"yyget_lineno"}, {"yyset_lineno"}, {"yyget_in"}, {"yyset_in"}, {"yyget_out"},
    {"yyset_out"}, {"yyget_lval"}, {"yyset_lval"}, {"yyget_lloc"}, {"yyset_lloc"}, {"yyget_leng"}, {"yyget_text"},

    {"extra-type", true}, {"outfile", true}, {"prefix", true}, {"yyclass", true}, {"header", true},
    {"header-file", true}, {"tables-file", true},

    {"yyinput", false, true}, {"yyunput", false, true}, {"rewrite", false, true}, {"yyread", false, true},
    {"yypanic", false, true}, {"yyget_column", false, true}, {"yyset_column", false, true},
    {"bufsize", true, true}, {"emit", true, true}, {"yylmax", true, true}, {"yydecl", true, true},
    {"yyterminate", true, true}, {"pre-action", true, true}, {"post-action", true, true}, {"user-init", true, true},
});
// clang-format on

}  // namespace

std::span<const KnownOption> known_options() { return kOptions; }

}  // namespace lexlens::flex
