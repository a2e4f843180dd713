#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

// What flex's own words mean, in a sentence or two each. The texts are Markdown with nothing but code spans in it.
namespace lexlens::editing {

struct ManualEntry {
  std::string_view name;
  std::string_view text;
};

std::span<const ManualEntry> directives();
/// By their bare names, such as `alpha`.
std::span<const ManualEntry> posix_classes();

struct ApiEntry {
  enum class Kind : std::uint8_t {
    Variable,
    /// Used without arguments.
    Macro,
    Function,
    /// What a spec defines or its caller uses, rather than an action.
    Hook,
  };
  Kind kind = Kind::Variable;
  /// Starts with the name.
  std::string_view usage;
  std::string_view text;

  std::string_view name() const { return usage.substr(0, usage.find('(')); }
};

std::span<const ApiEntry> action_api();
const ApiEntry* find_api(std::string_view name);

/// What `%option NAME`, or `%option noNAME`, does. `name` is one of flex::known_options().
std::string option_text(std::string_view name, bool enabled);
/// Whether that form is one that people have a reason to write.
bool is_usual_option(std::string_view name, bool enabled);

}  // namespace lexlens::editing
