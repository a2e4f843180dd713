#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

// Subcommands describe themselves as plain data, so that only main.cpp compiles the argument parser.
namespace lexlens {

/// Exit codes.
inline constexpr int kExitSuccess = 0;
/// The command worked and found what it looks for: findings at the failing level, or a difference.
inline constexpr int kExitFound = 1;
/// Bad usage, or a file that cannot be read.
inline constexpr int kExitTrouble = 2;

struct Argument {
  /// `FILE` for a positional argument, `--format` for an option.
  std::string name;
  std::string help;
  /// Where the value goes. What is there at first is the default. A `bool` makes a flag.
  std::variant<std::string*, std::optional<std::string>*, std::vector<std::string>*, std::uint32_t*, bool*> target;
  /// The values allowed; any, if empty.
  std::vector<std::string> choices;
  bool required = false;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Argument> arguments;
  /// Owns the arguments' targets, and returns the exit code. An exception prints its message and gives kExitTrouble.
  std::function<int()> run;
};

Command check_command();
Command report_command();
/// Those in the `inspect` folder.
std::vector<Command> inspect_commands();

/// To standard output, unbuffered. Throws if that fails.
void print(std::string_view text);
/// A line on standard error, after the program's name.
void complain(std::string_view line);

/// `--color`, whose target starts as "auto".
Argument colour_argument(std::string& choice);
/// For "auto": standard output is a terminal, and NO_COLOR is not set.
bool wants_colour(std::string_view choice);

}  // namespace lexlens
