#pragma once

#include <string>

#include "tests/server/client.h"

// Specs and shorthands that the tests of the server's core share.
namespace lexlens::test {

inline constexpr const char* kClean = "%%\nif ;\n[a-z]+ ;\n.|\\n ;\n";
/// `if`, on line 3, is a shadowed keyword.
inline constexpr const char* kShadowed = "%%\n[a-z]+ ;\nif ;\n.|\\n ;\n";
/// Under `huge_budgets`, its build lasts until something stops it.
inline constexpr const char* kEndless = "%%\n[01]*1[01]{40} ;\n";

inline Json huge_budgets() { return {{"budgets", {{"ruleStates", 100'000'000}, {"scannerStates", 100'000'000}}}}; }

inline Json whole_text(const std::string& text) { return Json::array({{{"text", text}}}); }

/// The parameters of a hover on the first rule of the specs above.
inline Json on_first_rule(const std::string& uri = kUri) {
  return Client::about({{"position", lsp::Position{1, 0}}}, uri);
}

inline int error_code(const Json& response) { return response.at("error").at("code").get<int>(); }

inline bool holds(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

}  // namespace lexlens::test
