#include <algorithm>
#include <array>

#include "engine/text/ascii.h"
#include "engine/text/utf8.h"
#include "engine/text/words.h"
#include "server/commands/finding_formats.h"

namespace lexlens {
namespace {

constexpr std::string_view kBold = "1";
constexpr std::string_view kFaint = "2";
/// By severity.
constexpr std::array<std::string_view, 4> kSeverityStyles{"1;31", "1;33", "1;34", "1;36"};

/// How much of a long line is shown before the span's start, and from there on.
constexpr Offset kBytesBefore = 60;
constexpr Offset kBytesAfter = 100;
constexpr std::size_t kTabWidth = 8;

/// A line for a terminal: tabs become blanks, and control codes and stray bytes are spelled out.
class ShownLine {
 public:
  const std::string& text() const { return text_; }
  std::size_t width() const { return width_; }

  void add(std::string_view source) {
    while (!source.empty()) {
      const std::string_view character = source.substr(0, std::max<std::size_t>(utf8_length(source), 1));
      std::string shown = is_printable(character[0]) ? std::string(character) : escaped(character);
      if (character == "\t") shown.assign(kTabWidth - width_ % kTabWidth, ' ');
      text_ += shown;
      width_ += lsp::width_of(shown, lsp::PositionEncoding::Utf32);
      source.remove_prefix(character.size());
    }
  }

 private:
  std::string text_;
  std::size_t width_ = 0;
};

/// The part of the line that is shown, which does not cut a character.
Span window_of(const Source& source, Span line, Offset focus) {
  const auto aligned = [&](Offset length) {
    return line.begin + narrow(lsp::byte_at_column(source[line], length, lsp::PositionEncoding::Utf8));
  };
  const Offset column = focus - line.begin;
  return {std::min(aligned(column - std::min(column, kBytesBefore)), focus), aligned(column + kBytesAfter)};
}

}  // namespace

std::string as_text(const FileFinding& found, bool colour) {
  const auto styled = [&](std::string_view style, std::string_view text) {
    return colour ? concat("\x1b[", style, 'm', text, "\x1b[0m") : std::string(text);
  };
  const Finding& finding = found.finding;
  const std::string_view style = kSeverityStyles[static_cast<std::size_t>(finding.severity) - 1];
  const lsp::Position start = found.range(finding.span).start;

  const Span line = found.source.line_span(start.line - 1);
  const Offset begin = std::min(finding.span.begin, line.end);
  const Span window = window_of(found.source, line, begin);
  const Offset end = std::clamp(finding.span.end, begin, window.end);
  ShownLine shown;
  if (window.begin > line.begin) shown.add("…");
  shown.add(found.source[{window.begin, begin}]);
  const std::size_t indent = shown.width();
  shown.add(found.source[{begin, end}]);
  const std::string marks = '^' + std::string(std::max(shown.width(), indent + 1) - indent - 1, '~');
  shown.add(found.source[{end, window.end}]);
  if (window.end < line.end) shown.add("…");

  const std::string number = std::to_string(start.line);
  const std::size_t gutter = std::max<std::size_t>(number.size(), 5);
  return concat(
      styled(kBold, concat(excerpt(found.file, found.file.size() * 4), ':', start.line, ':', start.character, ':')),
      ' ', styled(style, concat(name_of(finding.severity), ':')), ' ', finding.message, ' ',
      styled(kFaint, concat('[', info(finding.code).name, ']')), '\n',
      styled(kFaint, concat(std::string(gutter - number.size(), ' '), number, " |")), ' ', shown.text(), '\n',
      styled(kFaint, std::string(gutter, ' ') + " |"), ' ', std::string(indent, ' '), styled(style, marks), '\n');
}

}  // namespace lexlens
