#include "tests/benchmarks/suites.h"

#include <iostream>

#include "engine/analysis/analyser.h"
#include "engine/scanner/builder.h"
#include "engine/spec/flex/reader.h"
#include "engine/syntax/flex/options.h"
#include "engine/text/words.h"
#include "tests/benchmarks/measure.h"
#include "tests/support/random_spec.h"
#include "tests/support/real_flex.h"

namespace lexlens::benchmark {
namespace {

constexpr int kRuns = 7;
constexpr int kFlexRuns = 3;
constexpr int kEdits = 41;

struct Stages {
  double read = 0;
  double automata = 0;
  double checks = 0;
  double minimise = 0;
};

Stages cold_stages(const std::string& text) {
  Stages stages;
  std::shared_ptr<const Spec> spec;
  stages.read = median_time(kRuns, [&] { spec = flex::Reader().read(text); });
  stages.automata = median_time(kRuns, [&] { ScannerBuilder(Budgets()).build(spec, {}); });
  stages.checks = std::max(0.0, median_time(kRuns, [&] { Analyser().analyse(spec, {}); }) - stages.automata);
  std::vector<double> times;
  for (int run = 0; run < kRuns; ++run) {
    Analyser analyser;
    analyser.analyse(spec, {});
    times.push_back(milliseconds([&] { analyser.measure(); }));
  }
  stages.minimise = quantile(times, 0.5);
  return stages;
}

/// Where a letter can go at the start of a pattern, and leave it valid.
Offset pattern_start(const Spec& spec, Span pattern) {
  return pattern.begin + (spec.text(pattern).starts_with('^') ? 1 : 0);
}

double edit_random_rule(Editor& editor, const Spec& spec, test::Random& random, int turn) {
  return editor.try_insertion(spec, pattern_start(spec, spec.rules[random.below(spec.rules.size())].pattern_span),
                              concat('q', turn));
}

/// flex would write the files that these options name, wherever they point.
std::string without_file_options(const std::string& text) {
  const Spec spec = *flex::Reader().read(text);
  std::vector<TextEdit> edits;
  for (const flex::Node& node : spec.tree.nodes) {
    for (const flex::Option& option : node->options) {
      const std::string_view name = flex::known_options()[option.known].name;
      if (name.ends_with("file") || name == "header") edits.push_back({node.at(option.span), ""});
    }
  }
  return apply_edits(text, edits);
}

}  // namespace

void compare_with_flex(const std::vector<NamedSpec>& specs) {
  const Table cold("From a cold start. The stages are timed inside the engine, `check` and flex as whole programs.",
                   {"spec", "rules", "read", "automata", "checks", "minimise", "check", "flex", "flex/check"});
  std::vector<double> flex_times;
  double all_checks = 0;
  double all_flex = 0;
  for (const NamedSpec& spec : specs) {
    const test::TempFolder folder;
    const std::string path = folder.write("spec.l", spec.text);
    const std::string harmless = without_file_options(spec.text);
    const Stages stages = cold_stages(spec.text);
    const double check = median_time(kRuns, [&] { test::run({LEXLENS_BINARY, "check", path}); });
    all_flex += flex_times.emplace_back(median_time(kFlexRuns, [&] { test::run_flex(harmless); }));
    all_checks += check;
    const auto rules = static_cast<double>(flex::Reader().read(spec.text)->rules.size());
    cold.row(spec.name, {rules, stages.read, stages.automata, stages.checks, stages.minimise, check, flex_times.back(),
                         flex_times.back() / check});
  }
  std::cout << "\nIn total, check is " << all_flex / all_checks << " times faster than flex.\n";

  const Table edits("From an edit to its diagnostics, in a live server: medians, and the worst of each kind.",
                    {"spec", "action", "pattern", "worst", "definition", "worst", "flex/pattern", "peak MB"});
  for (std::size_t i = 0; i < specs.size(); ++i) {
    const auto spec = flex::Reader().read(specs[i].text);
    Editor editor;
    editor.open(specs[i].text);
    test::Random random(1);
    std::vector<double> actions;
    std::vector<double> patterns;
    std::vector<double> definitions;
    for (int turn = 0; turn < kEdits; ++turn) {
      actions.push_back(
          editor.try_insertion(*spec, spec->rules[random.below(spec->rules.size())].action.end, " /* x */"));
      patterns.push_back(edit_random_rule(editor, *spec, random, turn));
    }
    for (const Definition& definition : spec->definitions)
      definitions.push_back(editor.try_insertion(*spec, pattern_start(*spec, definition.pattern_span), "~?"));
    edits.row(specs[i].name,
              {quantile(actions, 0.5), quantile(patterns, 0.5), quantile(patterns, 1), quantile(definitions, 0.5),
               quantile(definitions, 1), flex_times[i] / quantile(patterns, 0.5), editor.peak_memory()});
  }
}

void measure_scaling() {
  const Table table(
      "Ten times the keywords. Time is all stages from a cold start; memory is the server's peak above its idle size.",
      {"keywords", "time", "MB"});
  std::vector<std::vector<double>> rows;
  for (const std::size_t keywords : {1000, 10'000}) {
    const std::string text = keyword_spec(keywords);
    const double time = median_time(3 * kRuns, [&] {
      Analyser analyser;
      analyser.analyse(flex::Reader().read(text), {});
      analyser.measure();
    });
    Editor editor;
    const double idle = editor.peak_memory();
    editor.open(text);
    table.row(grouped(keywords), rows.emplace_back(std::vector{time, editor.peak_memory() - idle}));
  }
  table.row("ratio", {rows[1][0] / rows[0][0], rows[1][1] / rows[0][1]});
}

void measure_long_session(const NamedSpec& named) {
  constexpr int kRows = 5;
  constexpr int kEditsPerRow = 2000;
  const Table table(concat("A long session on ", named.name, ": each edit makes a new pattern, or takes it back."),
                    {"edits", "median", "MB", "peak MB"});
  const auto spec = flex::Reader().read(named.text);
  Editor editor;
  editor.open(named.text);
  test::Random random(2);
  for (int row = 0, turn = 0; row < kRows; ++row) {
    std::vector<double> times;
    while (times.size() < kEditsPerRow / 2) times.push_back(edit_random_rule(editor, *spec, random, ++turn));
    table.row(grouped(std::uint64_t{2} * turn), {quantile(times, 0.5), editor.current_memory(), editor.peak_memory()});
  }
}

void measure_hover_beside_build(const NamedSpec& named) {
  constexpr std::size_t kHovers = 400;
  const std::string other = "test:///other.l";
  const Table table(concat("Hovers on the rules of ", named.name, '.'), {"while", "median", "95th"});
  const auto spec = flex::Reader().read(named.text);
  Editor editor;
  editor.open(named.text);
  test::Client& client = editor.client();
  client.open("%%\n", other);
  client.diagnostics(1, other);

  std::int64_t version = 1;
  for (const bool busy : {false, true}) {
    test::Random random(3);
    std::vector<double> times;
    while (times.size() < kHovers) {
      // Each version is a new explosion, and comes long before the last one is built.
      if (busy && times.size() % 10 == 0) {
        std::string text = "%%\n";
        for (char c = 'a'; c <= 'z'; ++c) text += concat(".*", c, ".*", c, version, " ;\n");
        client.change(++version, Json::array({{{"text", text}}}), other);
      }
      const Offset at = spec->rules[random.below(spec->rules.size())].pattern_span.begin;
      const std::uint32_t line = spec->source->line_of(at);
      const Json params =
          test::Client::about({{"position", {{"line", line}, {"character", at - spec->source->line_start(line)}}}});
      times.push_back(milliseconds([&] { client.result("textDocument/hover", params); }));
    }
    table.row(busy ? "another document builds" : "idle", {quantile(times, 0.5), quantile(times, 0.95)});
  }
}

void measure_explosions() {
  const Table table("Explosions: from opening the spec to its diagnostics, and an edit of another rule after that.",
                    {"spec", "open", "edit", "peak MB"});
  for (const NamedSpec& named : exploding_specs()) {
    const auto spec = flex::Reader().read(named.text);
    Editor editor;
    const double open = editor.open(named.text);
    const double edit = editor.try_insertion(*spec, spec->rules.back().pattern_span.begin, "~");
    table.row(named.name, {open, edit, editor.peak_memory()});
  }
}

}  // namespace lexlens::benchmark
