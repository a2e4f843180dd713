#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/spec/spec.h"
#include "tests/server/client.h"

namespace lexlens::benchmark {

double milliseconds(auto&& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

/// `share` is 0.5 for the median, 1 for the largest; 0 without samples.
double quantile(std::vector<double> samples, double share);

double median_time(int runs, auto&& work) {
  std::vector<double> times;
  times.reserve(runs);
  for (int run = 0; run < runs; ++run) times.push_back(milliseconds(work));
  return quantile(times, 0.5);
}

/// A real server with one document, driven as an editor drives it.
class Editor {
 public:
  Editor();

  // These return the time until the diagnostics arrive. They then wait, untimed, for the rest of the build.
  double open(std::string_view text);
  /// Types `text`, which is ASCII on one line, at an offset of `spec`, and takes it back afterwards.
  double try_insertion(const Spec& spec, Offset at, std::string_view text);

  /// In MB, from /proc; 0 where there is none.
  double peak_memory() { return memory("VmHWM:"); }
  double current_memory() { return memory("VmRSS:"); }
  test::Client& client() { return client_; }

 private:
  double replace(lsp::Range range, std::string_view text);
  void await_build();
  double memory(std::string_view field);

  test::Client client_;
  std::int64_t version_ = 1;
};

/// Prints a Markdown table as its rows come in.
class Table {
 public:
  Table(std::string_view title, std::vector<std::string> columns);

  /// The numbers go in the columns after the first.
  void row(std::string_view name, const std::vector<double>& numbers) const;

 private:
  std::vector<std::string> columns_;
};

}  // namespace lexlens::benchmark
