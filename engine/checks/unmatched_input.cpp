#include <algorithm>

#include "engine/checks/checks.h"
#include "engine/text/words.h"

namespace lexlens {
namespace {

/// "`a`, `b`, `c` and 4 more"
std::string bytes_phrase(ByteSet bytes) {
  constexpr std::size_t kShown = 3;
  std::vector<std::string> shown(bytes.size());
  for (std::size_t i = 0; i < std::min(shown.size(), kShown + 1); ++i) {
    // A forgotten line break is the commonest hole, so it should not hide among the others.
    const std::uint8_t byte = i == 1 && bytes.contains('\n') ? '\n' : most_readable(bytes);
    shown[i] = quoted_input(std::string(1, static_cast<char>(byte)));
    bytes -= ByteSet::of(byte);
  }
  return concat(listed(shown, kShown, "or"), shown.size() > kShown + 1 ? " bytes" : "");
}

}  // namespace

// The default rule takes a byte when no rule matches anything from there on. At the very end of the input that is so
// for every byte that is no match by itself, and never for one that is. So single bytes tell the whole story.
void check_unmatched_input(const Scanner& scanner, std::vector<Finding>& findings) {
  const Spec& spec = *scanner.spec;
  // The rule that is missing may be the broken one.
  if (spec.rules.empty() || has_error(spec.problems)) return;

  for (ConditionId id = 0; id < spec.conditions.size(); ++id) {
    const Condition& condition = spec.conditions[id];
    const Entry& entry = scanner.entry(id, false);
    if (!entry.whole || (id != kInitial && !condition.named_in_code)) continue;
    const ByteSet unmatched = spec.alphabet - entry.reach->accepted_alone;
    if (unmatched.empty()) continue;

    const ByteSet never = unmatched - entry.reach->first_bytes;
    const std::string subject =
        spec.conditions.size() > 1 ? concat("In ", quoted(condition.name), ", no rule matches ") : "No rule matches ";
    const std::string input =
        never.empty() ? concat(bytes_phrase(unmatched), " where no longer match follows") : bytes_phrase(never);
    const std::shared_ptr<const Reach>& at_line_start = scanner.entry(id, true).reach;
    const bool only_mid_line = at_line_start && at_line_start->accepted_alone == spec.alphabet;
    findings.push_back({
        .code = Code::UnmatchedInput,
        .span = id == kInitial ? spec.separators.front() : condition.name_span,
        .message =
            concat(subject, input, only_mid_line ? ", except at the start of a line" : "",
                   spec.flags.no_default ? ". Under `nodefault`, the scanner then stops with \"flex scanner jammed\"."
                                         : ". flex's default rule then copies it to the output.",
                   " Add a rule for it, or a catch-all `.|\\n`."),
        .severity = spec.flags.no_default ? Severity::Warning : Severity::Hint,
        .condition = id,
    });
  }
}

}  // namespace lexlens
