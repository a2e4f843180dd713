#include <algorithm>
#include <map>
#include <unordered_set>

#include "engine/checks/checks.h"
#include "engine/checks/phrases.h"
#include "engine/syntax/flex/c_lexer.h"
#include "engine/text/words.h"

namespace lexlens {
namespace {

/// Two live rules that both match an input, and each win another that the other does not match.
struct Crossing {
  const Contest* both;
  const Contest* earlier_alone;
  const Contest* later_alone;
};

class PriorityCheck {
 public:
  explicit PriorityCheck(const Scanner& scanner)
      : scanner_(scanner), spec_(*scanner.spec), actions_(spec_.rules.size()) {}

  void run(std::vector<Finding>& findings) {
    for (const Contest& contest : scanner_.contests) {
      if (contest.end - contest.begin < 2 || spec_.rules[contest.winner].pattern->whole->literal) continue;
      for (const BranchId branch : scanner_.branches_in(contest)) consider(contest, scanner_.branches[branch].rule);
    }
    for (const auto& [later, crossings] : crossings_) findings.push_back(describe(later, crossings));
  }

 private:
  void consider(const Contest& contest, RuleId later) {
    const RuleId earlier = contest.winner;
    if (later <= earlier || scanner_.verdicts[later] != Verdict::Live ||
        spec_.rules[later].pattern->whole->max_length == 1)
      return;
    if (contest.entry != entry_) considered_.clear();
    entry_ = contest.entry;
    if (!considered_.insert(std::uint64_t{earlier} << 32 | later).second || overrides(earlier, later)) return;
    if (const auto known = crossings_.find(later); known != crossings_.end() && known->second.contains(earlier)) return;

    // Where the earlier rule wins nothing of its own, it is a special case of the later one, and has to come first.
    const Crossing crossing{&contest, won_without(earlier, later), won_without(later, earlier)};
    if (crossing.earlier_alone == nullptr || crossing.later_alone == nullptr || action(earlier) == action(later))
      return;
    crossings_[later].emplace(earlier, crossing);
  }

  /// The earlier rule is active in only some of the later one's conditions.
  bool overrides(RuleId earlier, RuleId later) const {
    return spec_.conditions_of(spec_.rules[earlier]).size() < spec_.conditions_of(spec_.rules[later]).size();
  }

  const Contest* won_without(RuleId rule, RuleId other) const {
    for (const ContestId id : scanner_.contests_of(rule, entry_)) {
      const Contest& contest = scanner_.contests[id];
      if (rule <= contest.winner && !scanner_.takes_part(other, contest)) return &contest;
    }
    return nullptr;
  }

  const std::string& action(RuleId rule) {
    std::optional<std::string>& known = actions_[rule];
    if (!known) known = flex::normalised_action(spec_.text(spec_.rules[rule].action));
    return *known;
  }

  Finding describe(RuleId later, const std::map<RuleId, Crossing>& crossings) const {
    Finding finding{.code = Code::AmbiguousPriority, .span = spec_.rules[later].pattern_span, .rule = later};
    for (const auto& [earlier, crossing] : crossings) {
      finding.rivals.push_back(earlier);
      finding.related.push_back({spec_.rules[earlier].pattern_span,
                                 concat("This rule takes ", quoted_input(scanner_.example(*crossing.both).text))});
    }
    const auto& [earlier, crossing] = *crossings.begin();
    const Example both = scanner_.example(*crossing.both);
    finding.message =
        concat(quoted(spec_.text(finding.span)), " and ", rule_phrase(spec_, earlier), " both match ",
               input_phrase(spec_, later, both), ", and the earlier rule wins only by coming first. It alone matches ",
               quoted_input(scanner_.example(*crossing.earlier_alone).text), ", this rule alone ",
               quoted_input(scanner_.example(*crossing.later_alone).text), '.');
    if (crossings.size() > 1)
      finding.message += concat(" It overlaps ", counted(crossings.size() - 1, "more rule"), " in this way.");
    const std::string advice = exclusive_advice(spec_, earlier, later, both.condition);
    finding.message += advice.empty() ? " Swap them if this one should win." : advice;
    return finding;
  }

  const Scanner& scanner_;
  const Spec& spec_;
  std::vector<std::optional<std::string>> actions_;
  EntryId entry_ = 0;
  /// The pairs seen in `entry_`.
  std::unordered_set<std::uint64_t> considered_;
  /// By the later rule, then by the earlier.
  std::map<RuleId, std::map<RuleId, Crossing>> crossings_;
};

}  // namespace

void check_priorities(const Scanner& scanner, std::vector<Finding>& findings) { PriorityCheck(scanner).run(findings); }

}  // namespace lexlens
