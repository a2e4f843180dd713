#pragma once

#include <string>
#include <string_view>

#include "engine/inspect/diff.h"
#include "server/commands/command.h"
#include "server/commands/loader.h"

namespace lexlens {

Command scan_command();
Command graph_command();
Command diff_command();

/// The first finding for which flex would reject the spec, as `file:line: message`, whatever severity it was given.
/// Empty if there is none.
std::string first_error(const LoadedSpec& loaded);

/// Wraps text in an ANSI style such as `1;31`, if colour is on.
struct Painter {
  bool colour = false;

  std::string operator()(std::string_view style, std::string_view text) const;
};
/// The blanks that bring UTF-8 text to a width.
std::string padding(std::string_view text, std::size_t width);

std::string comparison_text(const inspect::Both<LoadedSpec>& specs, const inspect::Comparison& comparison,
                            Painter paint);
std::string comparison_json(const inspect::Both<LoadedSpec>& specs, const inspect::Comparison& comparison);

}  // namespace lexlens
