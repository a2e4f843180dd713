#include "engine/spec/flex/character_class.h"

#include <array>
#include <vector>

#include "engine/text/ascii.h"
#include "engine/text/words.h"

namespace lexlens::flex {
namespace {

constexpr ByteSet kLower = ByteSet::range('a', 'z');
constexpr ByteSet kUpper = ByteSet::range('A', 'Z');
constexpr ByteSet kLetters = kLower | kUpper;
constexpr ByteSet kDigits = ByteSet::range('0', '9');

struct NamedClass {
  std::string_view name;
  ByteSet bytes;
};

constexpr auto kNamedClasses = std::to_array<NamedClass>({
    {"alnum", kLetters | kDigits},
    {"alpha", kLetters},
    {"blank", ByteSet::of(" \t")},
    {"cntrl", ByteSet::range(0, 0x1f) | ByteSet::of(0x7f)},
    {"digit", kDigits},
    {"graph", ByteSet::range('!', '~')},
    {"lower", kLower},
    {"print", ByteSet::range(' ', '~')},
    {"punct", ByteSet::range('!', '~') - kLetters - kDigits},
    {"space", ByteSet::of(" \t\n\v\f\r")},
    {"upper", kUpper},
    {"xdigit", kDigits | ByteSet::of("abcdefABCDEF")},
});

std::variant<ByteSet, Finding> evaluate_named(std::string_view text, Span span, bool caseless,
                                              const ByteSet& alphabet) {
  const bool negated = text[span.begin + 2] == '^';
  const Span name_span{span.begin + (negated ? 3 : 2), span.end - 2};
  const std::string_view name = name_span.in(text);
  std::vector<std::string_view> names;
  for (const NamedClass& known : kNamedClasses) {
    if (name.size() == known.name.size() && starts_with_any_case(name, known.name)) {
      // flex calls a caseless `[:^lower:]` ambiguous, and adds nothing for it.
      if (caseless && (known.bytes == kLower || known.bytes == kUpper)) return negated ? ByteSet() : kLetters;
      return negated ? alphabet - known.bytes : known.bytes;
    }
    names.push_back(known.name);
  }
  Finding error{Code::SyntaxError, span, concat("There is no character class ", quoted(span.in(text)), '.')};
  const auto nearest = nearest_name(name, names);
  if (!nearest) return error;
  error.message += concat(" Did you mean `[:", *nearest, ":]`?");
  return std::move(error).with_fix(concat("Change to `[:", *nearest, ":]`"), name_span, std::string(*nearest));
}

Finding backward_range(std::string_view text, const ClassMember& range) {
  const char low = static_cast<char>(range.low);
  const char high = static_cast<char>(range.high);
  Finding error{Code::SyntaxError, range.span, concat("The range ", quoted(range.span.in(text)), " runs backwards")};
  if (!is_lower(low) || !is_upper(high) || low > other_case(high)) {
    error.message += ". Swap its ends, or write `\\-` to match a dash.";
    return error;
  }
  const std::string both = concat(low, '-', other_case(high), other_case(low), '-', high);
  error.message += concat(", as capitals come before small letters. For both cases, write `", both, "`.");
  return std::move(error).with_fix(concat("Change to `", both, '`'), range.span, both);
}

}  // namespace

Finding eight_bit_error(Span span) {
  return {Code::SyntaxError, span, "A 7-bit scanner cannot read bytes above 127. Add `%option 8bit`."};
}

std::variant<CharacterClass, Finding> evaluate_class(std::string_view text, const Token& token, bool caseless,
                                                     const ByteSet& alphabet) {
  constexpr Offset kLongestClass = 2048;
  if (token.span.size() > kLongestClass) {
    return Finding{Code::SyntaxError, token.span, "flex cannot read a class of more than 2,048 bytes."};
  }
  const ClassContent content = read_class(text, token);
  CharacterClass result{.negated = content.negated};
  for (const ClassMember& member : content.members) {
    if (member.kind == ClassMember::Kind::Named) {
      auto named = evaluate_named(text, member.span, caseless, alphabet);
      if (auto* error = std::get_if<Finding>(&named)) return std::move(*error);
      result.listed |= std::get<ByteSet>(named);
      continue;
    }
    if (member.kind == ClassMember::Kind::StrayDash) {
      return Finding{
          Code::SyntaxError, member.span,
          "This `-` is not between two single characters, so it makes no range. To match a dash, write `\\-`."}
          .with_fix("Escape the dash", member.span, "\\-");
    }
    if (member.low > member.high) return backward_range(text, member);
    if (!alphabet.contains(member.high)) return eight_bit_error(member.span);
    result.listed |= ByteSet::range(member.low, member.high);
    // flex folds a range by its ends alone, and only if both are letters.
    const char low = static_cast<char>(member.low);
    const char high = static_cast<char>(member.high);
    if (caseless && is_letter(low) && is_letter(high))
      result.listed |= ByteSet::range(other_case(low), other_case(high));
  }
  return result;
}

}  // namespace lexlens::flex
