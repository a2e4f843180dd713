#include "engine/editing/colouring.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "engine/editing/names.h"
#include "engine/editing/places.h"

namespace lexlens::editing {
namespace {

std::optional<Role> role_of(flex::TokenKind kind) {
  using enum flex::TokenKind;
  switch (kind) {
    case Character:
    case String: return Role::Text;
    case Escape: return Role::Escape;
    case Class:
    case Dot: return Role::Class;
    case LineStart:
    case LineEnd:
    case Slash:
    case EndOfFile: return Role::Anchor;
    case Comment: return Role::Comment;
    case Reference: return Role::Definition;
    case Space:
    case Brace:
    case End: return std::nullopt;
    default: return Role::Operator;
  }
}

class PatternPainter {
 public:
  explicit PatternPainter(const Spec& spec) : spec_(spec), text_(spec.source->text()) {}

  std::vector<Coloured> paint() && {
    for (const flex::Node& node : spec_.tree.nodes) {
      for (const flex::Token& token : pattern_tokens(spec_, node)) paint_token(token);
    }
    return std::move(painted_);
  }

 private:
  void paint_token(const flex::Token& token) {
    const std::optional<Role> role = role_of(token.kind);
    if (!role) return;
    if (token.kind == flex::TokenKind::String) return paint_with_escapes(token.span, *role);
    if (token.kind != flex::TokenKind::Class) return add(token.span, *role);
    Offset done = token.span.begin;
    for (const flex::ClassMember& member : class_content(spec_, token).members) {
      if (member.kind != flex::ClassMember::Kind::Named) continue;
      paint_with_escapes({done, member.span.begin}, Role::Class);
      add(member.span, Role::NamedClass);
      done = member.span.end;
    }
    paint_with_escapes({done, token.span.end}, Role::Class);
  }

  void paint_with_escapes(Span span, Role role) {
    for (Offset at = span.begin; at < span.end;) {
      const flex::Token literal = flex::literal_at(text_.substr(0, span.end), at);
      add(literal.span, literal.kind == flex::TokenKind::Escape ? Role::Escape : role);
      at = literal.span.end;
    }
  }

  /// Cuts the span at line breaks, and joins it to the piece before it where that goes on.
  void add(Span span, Role role) {
    while (!span.empty()) {
      const Offset length = narrow(std::min<std::size_t>(spec_.text(span).find_first_of("\r\n"), span.size()));
      const bool adjacent = !painted_.empty() && painted_.back().span.end == span.begin;
      const bool inside_character = (static_cast<unsigned char>(text_[span.begin]) & 0xc0) == 0x80;
      if (adjacent && (painted_.back().role == role || inside_character)) {
        painted_.back().span.end += length;
      } else if (length > 0) {
        painted_.push_back({{span.begin, span.begin + length}, role});
      }
      span.begin = std::min(span.begin + length + 1, span.end);
    }
  }

  const Spec& spec_;
  std::string_view text_;
  std::vector<Coloured> painted_;
};

}  // namespace

std::vector<Coloured> colouring(const Spec& spec) {
  std::vector<Coloured> all = PatternPainter(spec).paint();
  const auto in_patterns = static_cast<std::ptrdiff_t>(all.size());
  for (const Occurrence& name : all_occurrences(spec)) {
    if (name.kind == NameKind::Condition) {
      all.push_back({name.span, Role::Condition, name.declares});
    } else if (name.declares) {
      all.push_back({name.span, Role::Definition, true});
    }
  }
  std::ranges::inplace_merge(all, all.begin() + in_patterns, {}, [](const Coloured& each) { return each.span.begin; });
  return all;
}

}  // namespace lexlens::editing
