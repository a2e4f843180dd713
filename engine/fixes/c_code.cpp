#include "engine/fixes/c_code.h"

#include <algorithm>
#include <set>

#include "engine/syntax/flex/c_lexer.h"

namespace lexlens::fixes {
namespace {

/// Without the comments.
std::vector<std::string_view> c_tokens(std::string_view code) {
  std::vector<std::string_view> tokens;
  for (flex::CToken token = flex::next_c_token(code, 0); token.kind != flex::CTokenKind::End;
       token = flex::next_c_token(code, token.span.end)) {
    if (token.kind != flex::CTokenKind::Comment) tokens.push_back(token.span.in(code));
  }
  return tokens;
}

std::string_view code_of(const Spec& spec, NodeId id) {
  return spec.text(spec.tree.nodes[id].at(spec.tree.nodes[id]->code));
}

struct Directives {
  /// Every `#if` has its `#endif`, and the other way round.
  bool balanced = true;
  /// Defined or undefined.
  std::vector<std::string_view> macros;
};

Directives directives_in(std::string_view code) {
  Directives found;
  if (code.find('#') == std::string_view::npos) return found;
  const std::vector<std::string_view> tokens = c_tokens(code);
  int depth = 0;
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    if (tokens[i - 1] != "#") continue;
    const std::string_view name = tokens[i];
    if (depth == 0 && (name == "endif" || name == "else" || name.starts_with("elif"))) found.balanced = false;
    depth += static_cast<int>(name.starts_with("if")) - static_cast<int>(name == "endif");
    if ((name == "define" || name == "undef") && i + 1 < tokens.size()) found.macros.push_back(tokens[i + 1]);
  }
  found.balanced = found.balanced && depth == 0;
  return found;
}

bool is_self_contained(std::string_view code) {
  const Directives directives = directives_in(code);
  return directives.balanced && directives.macros.empty();
}

bool has_label(std::string_view code) {
  const std::vector<std::string_view> tokens = c_tokens(code);
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const bool begins_statement = i == 0 || tokens[i - 1] == "{" || tokens[i - 1] == "}" || tokens[i - 1] == ";";
    const bool is_scope = i + 2 < tokens.size() && tokens[i + 2] == ":";
    if (begins_statement && tokens[i] != "default" && tokens[i] != ":" && tokens[i + 1] == ":" && !is_scope)
      return true;
  }
  return false;
}

bool names_any(const Spec& spec, NodeId id, const std::set<std::string_view>& names) {
  const flex::Node& node = spec.tree.nodes[id];
  return std::ranges::any_of(node->words,
                             [&](const flex::Word& word) { return names.contains(spec.text(node.at(word.span))); });
}

}  // namespace

bool can_delete_code(const Spec& spec, NodeId id) {
  return is_self_contained(code_of(spec, id)) && !has_label(code_of(spec, id));
}

bool can_copy_code(const Spec& spec, NodeId id) {
  return can_delete_code(spec, id) && !names_any(spec, id, {"static"});
}

bool can_lift_code(const Spec& spec, std::span<const NodeId> nodes, NodeId above) {
  std::set<std::string_view> macros_passed;
  for (const NodeId lifted : nodes) {
    for (; above < lifted; ++above) {
      const Directives passed = directives_in(code_of(spec, above));
      if (!passed.balanced) return false;
      macros_passed.insert(passed.macros.begin(), passed.macros.end());
    }
    if (!is_self_contained(code_of(spec, lifted)) || names_any(spec, lifted, macros_passed)) return false;
  }
  return true;
}

}  // namespace lexlens::fixes
