#include "tests/support/findings.h"

#include <doctest/doctest.h>

#include <algorithm>

#include "engine/analysis/analyser.h"
#include "engine/text/words.h"
#include "tests/support/fixture.h"

namespace lexlens::test {

std::vector<Finding> check_findings(std::string_view marked, const std::vector<std::string_view>& expected,
                                    const Settings& settings) {
  const Fixture fixture(marked);
  std::vector<Finding> findings = analyse(fixture.text, settings)->findings;
  if (std::ranges::none_of(expected, [](std::string_view each) { return each.starts_with("hint"); })) {
    std::erase_if(findings, [](const Finding& finding) { return finding.severity == Severity::Hint; });
  }

  std::vector<Span> spans;
  std::string all;
  for (const Finding& finding : findings) {
    spans.push_back(finding.span);
    all += concat(name_of(finding.severity), ' ', info(finding.code).name, ": ", finding.message, '\n');
  }
  INFO(all);
  CHECK(mark(fixture.text, spans) == mark(fixture.text, fixture.spans));
  CHECK(findings.size() == expected.size());
  for (std::size_t i = 0; i < std::min(findings.size(), expected.size()); ++i) {
    const std::size_t colon = std::min(expected[i].find(": "), expected[i].size());
    const std::string piece(expected[i].substr(std::min(colon + 2, expected[i].size())));
    CHECK(concat(name_of(findings[i].severity), ' ', info(findings[i].code).name) ==
          std::string(expected[i].substr(0, colon)));
    CHECK_MESSAGE(findings[i].message.find(piece) != std::string::npos, "the message lacks: ", piece);
  }
  return findings;
}

}  // namespace lexlens::test
