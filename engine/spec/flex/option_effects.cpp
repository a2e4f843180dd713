#include <algorithm>
#include <map>

#include "engine/spec/flex/passes.h"
#include "engine/syntax/flex/options.h"
#include "engine/text/words.h"

namespace lexlens::flex {
namespace {

/// The switches inside flex that a spec's options have set, each with the option that did so last.
class Switches {
 public:
  struct Setting {
    bool on;
    Span span;
  };

  explicit Switches(const Spec& spec) {
    for (const Node& node : spec.tree.nodes) {
      if (node->section != Section::Definitions) break;
      for (const Option& option : node->options)
        set(known_options()[option.known].name, {option.enabled, node.at(option.span)});
    }
  }

  bool value_or(std::string_view name, bool otherwise) const {
    const auto found = settings_.find(name);
    return found == settings_.end() ? otherwise : found->second.on;
  }
  /// Where it was switched on, if it is on.
  std::optional<Span> on(std::string_view name) const {
    return value_or(name, false) ? std::optional(settings_.at(name).span) : std::nullopt;
  }

 private:
  void set(std::string_view name, Setting setting) {
    const Setting opposite{!setting.on, setting.span};
    if (name == "full" || name == "fast") {
      // flex ignores a `no` before these two.
      settings_[name] = {true, setting.span};
      settings_["ecs"] = settings_["meta-ecs"] = {false, setting.span};
    } else if (name == "caseful" || name == "case-sensitive") {
      settings_["caseless"] = opposite;
    } else if (name == "case-insensitive") {
      settings_["caseless"] = setting;
    } else if (name == "8bit") {
      settings_["7bit"] = opposite;
    } else if (name == "batch" || name == "never-interactive") {
      settings_["interactive"] = opposite;
    } else if (name == "always-interactive") {
      settings_["interactive"] = setting;
    } else if (name == "bison-locations") {
      if (setting.on) settings_["bison-bridge"] = setting;
    } else {
      settings_[name] = {setting.on || name == "yyclass", setting.span};
    }
  }

  std::map<std::string_view, Setting> settings_;
};

constexpr auto kConflicts = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"lex-compat", "c++"},
    {"lex-compat", "full"},
    {"lex-compat", "fast"},
    {"lex-compat", "reentrant"},
    {"lex-compat", "bison-bridge"},
    {"full", "fast"},
    {"full", "meta-ecs"},
    {"fast", "meta-ecs"},
    {"full", "interactive"},
    {"fast", "interactive"},
    {"full", "reject"},
    {"fast", "reject"},
    {"c++", "fast"},
    {"c++", "reentrant"},
    {"c++", "bison-bridge"},
});

}  // namespace

void read_options(Spec& spec) {
  const Switches switches(spec);
  FlexFlags& flags = spec.flags;
  const bool uncompressed = (switches.on("full") || switches.on("fast")) && !switches.on("ecs");
  flags.caseless = switches.value_or("caseless", flags.caseless);
  flags.lex_compat = switches.value_or("lex-compat", flags.lex_compat);
  flags.posix_compat = switches.value_or("posix-compat", flags.posix_compat);
  flags.seven_bit = switches.value_or("7bit", flags.seven_bit || uncompressed);
  flags.no_default = !switches.value_or("default", !flags.no_default);
  spec.alphabet = flags.seven_bit ? ByteSet::range(0, 127) : ByteSet::all();

  spec.hidden_reject = switches.value_or("reject", false);
}

void check_options(Spec& spec) {
  const Switches switches(spec);
  const auto report = [&](Span at, std::string_view what, Span option) {
    spec.problems.push_back(
        {.code = Code::SyntaxError,
         .span = at,
         .message = concat("flex cannot combine ", what, " with the option ", quoted(spec.text(option)), '.'),
         .related = {{option, "The option is set here"}}});
  };
  for (const auto& [one, other] : kConflicts) {
    const auto first = switches.on(one);
    const auto second = switches.on(other);
    if (first && second)
      report(std::max(*first, *second), quoted(spec.text(std::max(*first, *second))), std::min(*first, *second));
  }

  if (const auto name = switches.on("yyclass"); name && !switches.on("c++")) {
    // The command line may ask for C++ too, with `-+` or as `flex++`.
    spec.problems.push_back(
        {Code::SyntaxError, *name,
         "flex takes `yyclass` only for a C++ scanner. Add `%option c++`, unless you run `flex++` or `flex -+`."});
  }

  const auto uncompressed = switches.on("full") ? switches.on("full") : switches.on("fast");
  if (!uncompressed || spec.flags.lex_compat || switches.on("reject")) return;
  for (const Rule& rule : spec.rules) {
    if (rule.split == Split::LongestHead)
      report(rule.pattern_span, "trailing context of variable length", *uncompressed);
    const Node& node = spec.tree.nodes[rule.node];
    const auto reject =
        std::ranges::find(node->words, "REJECT", [&](const Word& word) { return spec.text(node.at(word.span)); });
    if (reject != node->words.end() && node->action == ActionKind::Code && switches.value_or("reject", true)) {
      report(node.at(reject->span), "`REJECT`", *uncompressed);
    }
  }
}

}  // namespace lexlens::flex
