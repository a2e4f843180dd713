#include "tests/benchmarks/measure.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <utility>

#include "engine/text/words.h"

namespace lexlens::benchmark {
namespace {

constexpr int kNameWidth = 32;

}  // namespace

double quantile(std::vector<double> samples, double share) {
  if (samples.empty()) return 0;
  std::ranges::sort(samples);
  return samples[static_cast<std::size_t>(std::round(share * static_cast<double>(samples.size() - 1)))];
}

Editor::Editor()
    : client_(test::usual_capabilities(
          {{"general", {{"positionEncodings", {"utf-8"}}}}, {"experimental", {{"lexlens", {{"status", true}}}}}})) {}

double Editor::open(std::string_view text) {
  const double time = milliseconds([&] {
    client_.open(text);
    client_.diagnostics(version_);
  });
  await_build();
  return time;
}

double Editor::try_insertion(const Spec& spec, Offset at, std::string_view text) {
  const std::uint32_t line = spec.source->line_of(at);
  const lsp::Position start{line, at - spec.source->line_start(line)};
  const double time = replace({start, start}, text);
  replace({start, {line, start.character + narrow(text.size())}}, "");
  return time;
}

double Editor::replace(lsp::Range range, std::string_view text) {
  const double time = milliseconds([&] {
    client_.replace(++version_, range, text);
    client_.diagnostics(version_);
  });
  await_build();
  return time;
}

void Editor::await_build() {
  for (;;) {
    const Json status = client_.incoming("lexlens/status").at("params");
    if (status.at("uri") == test::kUri && status.at("version") == version_ && status.at("state") != "building") return;
  }
}

double Editor::memory(std::string_view field) {
  std::ifstream status(concat("/proc/", client_.process().id(), "/status"));
  double kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == field) status >> kilobytes;
  }
  return kilobytes / 1024;
}

Table::Table(std::string_view title, std::vector<std::string> columns) : columns_(std::move(columns)) {
  std::cout << '\n' << title << "\n\n| " << std::left << std::setw(kNameWidth) << columns_[0] << " |";
  std::string rule = concat('|', std::string(kNameWidth + 2, '-'), '|');
  for (const std::string& column : std::span(columns_).subspan(1)) {
    std::cout << ' ' << std::right << std::setw(6) << column << " |";
    rule += std::string(std::max<std::size_t>(column.size(), 6) + 1, '-') + ":|";
  }
  std::cout << '\n' << rule << '\n';
}

void Table::row(std::string_view name, const std::vector<double>& numbers) const {
  const std::string_view tail = name.substr(name.size() - std::min<std::size_t>(name.size(), kNameWidth));
  std::cout << "| " << std::left << std::setw(kNameWidth) << tail << " |" << std::right << std::fixed;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const int decimals = numbers[i] >= 100 || numbers[i] == std::round(numbers[i]) ? 0 : numbers[i] < 1 ? 2 : 1;
    std::cout << ' ' << std::setw(std::max(static_cast<int>(columns_[i + 1].size()), 6)) << std::setprecision(decimals)
              << numbers[i] << " |";
  }
  std::cout << std::endl;
}

}  // namespace lexlens::benchmark
