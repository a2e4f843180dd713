#include "engine/inspect/c_code.h"

#include <algorithm>
#include <utility>

#include "engine/syntax/flex/c_lexer.h"
#include "engine/text/ascii.h"

namespace lexlens::inspect {
namespace {

int bracket_step(std::string_view token) {
  if (token == "(" || token == "{") return 1;
  return token == ")" || token == "}" ? -1 : 0;
}

Offset end_of_directive(std::string_view code, Offset at) {
  for (;; ++at) {
    at = narrow(std::min(code.find('\n', at), code.size()));
    const std::string_view before = code.substr(0, at);
    if (at == code.size() || !(before.ends_with('\\') || before.ends_with("\\\r"))) return at;
  }
}

CodeTokens code_tokens(std::string_view code, bool has_directives) {
  CodeTokens tokens;
  int open_ifs = 0;
  for (flex::CToken token = flex::next_c_token(code, 0); token.kind != flex::CTokenKind::End;
       token = flex::next_c_token(code, token.span.end)) {
    const std::string_view text = token.span.in(code);
    if (has_directives && text == "#") {
      const std::string_view name = flex::next_c_token(code, token.span.end).span.in(code);
      if (name.starts_with("if")) ++open_ifs;
      if (name == "endif") --open_ifs;
      token.span.end = end_of_directive(code, token.span.end);
    } else if (token.kind != flex::CTokenKind::Comment && text != "\\") {
      tokens.push_back({text, {}, open_ifs > 0});
    }
  }
  return tokens;
}

std::vector<std::span<const CodeToken>> split_arguments(std::span<const CodeToken> list) {
  std::vector<std::span<const CodeToken>> arguments;
  std::size_t begin = 0;
  int depth = 0;
  for (std::size_t at = 0; at < list.size(); ++at) {
    depth += bracket_step(list[at].text);
    if (depth != 0 || list[at].text != ",") continue;
    arguments.push_back(list.subspan(begin, at - begin));
    begin = at + 1;
  }
  arguments.push_back(list.subspan(begin));
  return arguments;
}

}  // namespace

std::size_t closing_bracket(std::span<const CodeToken> tokens, std::size_t open) {
  for (int depth = 0; open < tokens.size(); ++open) {
    depth += bracket_step(tokens[open].text);
    if (depth <= 0) break;
  }
  return open;
}

CCode::CCode(const Spec& spec, bool (*reserved)(std::string_view)) {
  for (const flex::Node& node : spec.tree.nodes) {
    for (const Span macro : node->macros) read_macro(spec.text(node.at(macro)), reserved);
    if (node->kind == flex::ItemKind::Code) read_functions(code_tokens(spec.text(node.at(node->code)), true));
  }
}

void CCode::read_macro(std::string_view directive, bool (*reserved)(std::string_view)) {
  const CodeTokens tokens = code_tokens(directive, false);
  if (tokens.empty() || reserved(tokens[0].text)) return;
  const std::string_view name = tokens[0].text;
  Macro macro;
  std::size_t at = 1;
  if (directive.substr(name.size()).starts_with('(')) {
    macro.parameters.emplace();
    for (at = 2; at < tokens.size() && tokens[at - 1].text != ")"; ++at) {
      if (is_word_start(tokens[at].text[0])) macro.parameters->push_back(tokens[at].text);
    }
  }
  macro.body.assign(tokens.begin() + static_cast<std::ptrdiff_t>(std::min(at, tokens.size())), tokens.end());
  bodies_[name].insert(bodies_[name].end(), macro.body.begin(), macro.body.end());
  macros_[name].push_back(std::move(macro));
}

// Any other brace, such as a namespace's or a class's, is entered.
void CCode::read_functions(std::span<const CodeToken> tokens) {
  for (std::size_t at = 1; at < tokens.size(); ++at) {
    if (tokens[at].text != "(") continue;
    const std::string_view name = tokens[at - 1].text;
    at = closing_bracket(tokens, at);
    std::size_t open = at + 1;
    while (open < tokens.size() && (tokens[open].text == "const" || tokens[open].text == "noexcept")) ++open;
    if (open >= tokens.size() || tokens[open].text != "{") continue;
    at = closing_bracket(tokens, open);
    const std::span<const CodeToken> body = tokens.subspan(open, at - open);
    if (is_word_start(name[0])) bodies_[name].insert(bodies_[name].end(), body.begin(), body.end());
  }
}

const CodeTokens* CCode::body_of(std::string_view name) const {
  const auto found = bodies_.find(name);
  return found == bodies_.end() ? nullptr : &found->second;
}

struct CCode::Expansion {
  CodeTokens result;
  /// The macros being expanded, outermost first.
  std::vector<std::string_view> open;
  std::size_t work = 0;

  bool allows(std::string_view macro) const {
    constexpr std::size_t kDeepest = 32;
    return open.size() < kDeepest && has_time() && std::ranges::count(open, macro) == 0;
  }
  bool has_time() const {
    constexpr std::size_t kMostWork = 20'000;
    return work < kMostWork;
  }
};

CodeTokens CCode::expand(std::string_view code) const {
  Expansion expansion;
  expand(code_tokens(code, true), expansion);
  return std::move(expansion.result);
}

void CCode::expand(std::span<const CodeToken> tokens, Expansion& expansion) const {
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const CodeToken& use = tokens[at];
    const auto found = macros_.find(use.text);
    const bool called = at + 1 < tokens.size() && tokens[at + 1].text == "(";
    if (found == macros_.end() || !expansion.allows(use.text) || (found->second[0].parameters && !called)) {
      expansion.result.push_back(use);
      continue;
    }
    std::vector<std::span<const CodeToken>> arguments;
    if (found->second[0].parameters) {
      const std::size_t close = closing_bracket(tokens, at + 1);
      arguments = split_arguments(tokens.subspan(at + 2, close - at - 2));
      at = close;
    }

    CodeTokens replacement;
    for (const Macro& macro : found->second) {
      const std::vector<std::string_view> parameters = macro.parameters.value_or(std::vector<std::string_view>());
      for (const CodeToken& token : macro.body) {
        const auto index = static_cast<std::size_t>(std::ranges::find(parameters, token.text) - parameters.begin());
        const bool is_argument = index < std::min(parameters.size(), arguments.size()) && expansion.has_time();
        for (const CodeToken& each : is_argument ? arguments[index] : std::span(&token, 1)) {
          replacement.push_back(
              {each.text, use.macro.empty() ? use.text : use.macro, use.optional || found->second.size() > 1});
          ++expansion.work;
        }
      }
    }
    expansion.open.push_back(use.text);
    expand(replacement, expansion);
    expansion.open.pop_back();
  }
}

}  // namespace lexlens::inspect
