#include "engine/inspect/drawing.h"
#include "engine/text/words.h"

namespace lexlens::inspect {
namespace {

/// For use between quotes. Graphviz reads both backslash escapes and HTML entities there.
std::string dot_text(std::string_view text, std::size_t limit) {
  std::string result;
  for (const char c : excerpt(text, limit)) {
    if (c == '"' || c == '\\') result += '\\';
    result += c == '&' ? "&amp;" : std::string(1, c);
  }
  return result;
}

std::string dot_node(const Spec& spec, const Drawing::State& state) {
  constexpr std::size_t kLongestPattern = 24;
  std::string node = concat("  ", state.id, " [id=\"s", state.id, '"');
  if (state.rule) {
    const std::string pattern = dot_text(spec.text(spec.rules[*state.rule].pattern_span), kLongestPattern);
    node += concat(", label=\"", state.id, "\\n", pattern, "\", shape=box, style=\"rounded",
                   state.more ? ",dashed" : "", '"');
  } else if (state.more) {
    node += ", style=dashed";
  }
  return node + (state.accepting ? ", peripheries=2];\n" : "];\n");
}

}  // namespace

std::string to_dot(const Spec& spec, const Drawing& drawing, std::string_view caption) {
  constexpr std::size_t kLongestLabel = 40;
  constexpr std::size_t kLongestCaption = 400;
  std::string dot =
      "digraph automaton {\n"
      "  rankdir=LR;\n"
      "  node [shape=circle, fontname=Courier, fontsize=12];\n"
      "  edge [fontname=Courier, fontsize=12, arrowsize=0.7];\n";
  if (!caption.empty())
    dot += concat("  label=\"", dot_text(caption, kLongestCaption), "\";\n  labelloc=t;\n  fontname=Courier;\n");
  for (const Drawing::State& state : drawing.states) {
    dot += dot_node(spec, state);
    if (!state.start) continue;
    const std::string marker = concat("in", state.id);
    dot += concat("  ", marker, " [id=\"", marker, "\", shape=none, width=0.1, margin=0.03, label=\"", *state.start,
                  "\"];\n");
    dot += concat("  ", marker, " -> ", state.id, " [id=\"", marker, "-arrow\"];\n");
  }
  for (const Drawing::Arrow& arrow : drawing.arrows) {
    dot += concat("  ", arrow.from, " -> ", arrow.to, " [id=\"e", arrow.from, '-', arrow.to, "\", label=\"",
                  dot_text(arrow.label, kLongestLabel), "\"];\n");
  }
  return dot + "}\n";
}

}  // namespace lexlens::inspect
