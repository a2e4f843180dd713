#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "engine/spec/flex/causes.h"
#include "engine/spec/flex/definitions.h"
#include "engine/syntax/flex/pattern_lexer.h"
#include "engine/text/ascii.h"
#include "engine/text/words.h"

// Lines that are meant as directives or definitions, and that flex takes for something else.
namespace lexlens::flex {
namespace {

struct CodeLine {
  /// With its line break.
  Span whole;
  /// Without the blanks around it.
  Span content;

  Span indentation() const { return {whole.begin, content.begin}; }
};

/// The lines that start in `span`, without the empty ones.
std::vector<CodeLine> lines_in(const Spec& spec, Span span) {
  const std::string_view text = spec.source->text();
  std::vector<CodeLine> lines;
  for (Offset at = span.begin; at < span.end;) {
    const Span whole{at, narrow(std::min(text.find('\n', at), text.size() - 1) + 1)};
    const std::string_view content = trimmed(whole.in(text));
    const Offset begin = narrow(static_cast<std::size_t>(content.data() - text.data()));
    if (!content.empty()) lines.push_back({whole, {begin, begin + narrow(content.size())}});
    at = whole.end;
  }
  return lines;
}

/// The lines of a node's C code that do not start in a comment.
std::vector<CodeLine> code_lines(const Spec& spec, const Node& node) {
  std::vector<CodeLine> lines = lines_in(spec, node.span());
  std::erase_if(lines, [&](const CodeLine& line) {
    const Offset at = line.content.begin - node.offset;
    const auto comment = std::ranges::upper_bound(node->comments, at, {}, &Span::end);
    return comment != node->comments.end() && comment->contains(at);
  });
  return lines;
}

Misreading indented_mark(const Spec& spec, const CodeLine& line) {
  const Span mark{line.content.begin, line.content.begin + 2};
  const bool opens_block = spec.text(mark) == "%{";
  Span meant{line.whole.begin, spec.separators.empty() ? spec.source->size() : spec.separators[0].begin};
  Fix fix{"Remove the indentation", {{line.indentation(), ""}}};
  const std::vector<CodeLine> below = lines_in(spec, {line.whole.end, meant.end});
  const auto partner = std::ranges::find_if(
      below, [&](const CodeLine& each) { return spec.text(each.content).starts_with(opens_block ? "%}" : "%%"); });
  if (partner != below.end() && !partner->indentation().empty()) fix.edits.push_back({partner->indentation(), ""});
  if (opens_block) meant.end = partner != below.end() ? partner->whole.end : line.whole.end;
  return {{.code = Code::SyntaxError,
           .span = mark,
           .message = concat("flex copies an indented line as C code, so this ", quoted(spec.text(mark)),
                             opens_block ? " opens no block" : " starts no section", ". Start it in column one."),
           .severity = Severity::Warning,
           .fixes = {std::move(fix)}},
          meant};
}

struct HiddenDefinition {
  const Node* node;
  CodeLine line;
  Span name;
  /// Its finding, once a rule has asked for it.
  std::optional<Finding> finding;
};

/// The name, if the line reads as `NAME pattern` or `#define NAME pattern`.
std::optional<Span> defined_name(const Spec& spec, Span line) {
  constexpr std::string_view kDefine = "#define ";
  const bool is_macro = spec.text(line).starts_with(kDefine);
  if (is_macro) line.begin += narrow(kDefine.size());
  const std::string_view text = spec.text(line);
  const Offset length = name_length(text);
  if (length == 0 || length == text.size() || !is_blank(text[length]) || text.ends_with(';')) return std::nullopt;
  const std::string_view pattern = trimmed(text.substr(length));
  const std::vector<Token> tokens = tokenize(pattern);
  // A macro such as `#define NUMBER 258` is a token's code.
  if (tokens.empty() || tokens.back().span.end != pattern.size() || (is_macro && pattern[0] != '['))
    return std::nullopt;
  return Span{line.begin, line.begin + length};
}

Finding blame(const Spec& spec, const HiddenDefinition& hidden) {
  if ((*hidden.node)->kind == ItemKind::Rule) {
    const Offset above = spec.separators[0].begin;
    return {.code = Code::UndefinedDefinition,
            .span = hidden.name,
            .message = concat("This does not define ", quoted(spec.text(hidden.name)),
                              ": flex reads it as a rule. Definitions go above the first `%%`."),
            .fixes = {{"Move the definition above the `%%`",
                       {{{above, above}, std::string(spec.text({hidden.name.begin, hidden.line.whole.end}))},
                        {hidden.line.whole, ""}}}}};
  }
  const bool in_block = !(*hidden.node)->keyword.empty();
  Finding finding{Code::UndefinedDefinition, hidden.name,
                  concat("This does not define ", quoted(spec.text(hidden.name)), ": flex copies ",
                         in_block ? "this block as C code. Write the definition below the block."
                                  : "an indented line as C code. Start the definition in column one.")};
  if (!in_block)
    return std::move(finding).with_fix("Remove the indentation", {hidden.line.whole.begin, hidden.name.begin}, "");
  const Offset below = hidden.node->span().end;
  finding.fixes.push_back({"Move the definition below the block",
                           {{hidden.line.whole, ""},
                            {{below, below}, std::string(spec.text({hidden.name.begin, hidden.line.whole.end}))}}});
  return finding;
}

}  // namespace

std::optional<Misreading> find_indented_mark(const Spec& spec) {
  for (const Node& node : spec.tree.nodes) {
    if (node->section != Section::Definitions) break;
    if (node->kind != ItemKind::Code || !node->keyword.empty()) continue;
    for (const CodeLine& line : code_lines(spec, node)) {
      const std::string_view text = spec.text(line.content);
      if (text.starts_with("%{") || text == "%%") return indented_mark(spec, line);
    }
  }
  return std::nullopt;
}

void blame_hidden_definitions(Spec& spec) {
  if (std::ranges::find(spec.problems, Code::UndefinedDefinition, &Finding::code) == spec.problems.end()) return;
  std::map<std::string_view, HiddenDefinition> hidden;
  for (const Node& node : spec.tree.nodes) {
    const bool is_code = node->section == Section::Definitions && node->kind == ItemKind::Code;
    const bool is_rule = node->kind == ItemKind::Rule && node->action == ActionKind::Code && node->problems.empty() &&
                         spec.text(node.at(node->code)).find_first_of(" \t\n;") == std::string_view::npos;
    if (!is_code && !is_rule) continue;
    for (const CodeLine& line : code_lines(spec, node)) {
      if (const auto name = defined_name(spec, line.content))
        hidden.emplace(spec.text(*name), HiddenDefinition{&node, line, *name});
    }
  }
  for (const Definition& definition : spec.definitions) hidden.erase(definition.name);

  for (Finding& problem : std::exchange(spec.problems, {})) {
    const auto found = problem.code == Code::UndefinedDefinition
                           ? hidden.find(referenced_name(spec.source->text(), problem.span))
                           : hidden.end();
    if (found == hidden.end()) {
      spec.problems.push_back(std::move(problem));
      continue;
    }
    std::optional<Finding>& finding = found->second.finding;
    if (!finding) finding = blame(spec, found->second);
    finding->related.push_back({problem.span, "flex finds no definition for this"});
  }
  // These replace the warnings on the same definitions.
  std::set<Offset> blamed;
  for (auto& [name, definition] : hidden) {
    if (!definition.finding) continue;
    blamed.insert(definition.name.begin);
    spec.problems.push_back(std::move(*definition.finding));
  }
  std::erase_if(spec.problems, [&](const Finding& problem) {
    return problem.severity == Severity::Warning && blamed.contains(problem.span.begin);
  });
}

}  // namespace lexlens::flex
