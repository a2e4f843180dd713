#include <algorithm>

#include "engine/text/words.h"
#include "protocol/columns.h"
#include "server/commands/inspect/commands.h"

namespace lexlens {

std::vector<Command> inspect_commands() { return {scan_command(), graph_command(), diff_command()}; }

std::string first_error(const LoadedSpec& loaded) {
  if (loaded.analysis->spec->foreign) return loaded.name + " is not a flex spec";
  const Spec& spec = *loaded.analysis->spec;
  const auto error = std::ranges::find(spec.problems, Severity::Error, &Finding::severity);
  return error == spec.problems.end() ? ""
                                      : concat(loaded.name, ':', spec.line_number(error->span), ": ", error->message);
}

std::string Painter::operator()(std::string_view style, std::string_view text) const {
  return colour ? concat("\x1b[", style, 'm', text, "\x1b[0m") : std::string(text);
}

std::string padding(std::string_view text, std::size_t width) {
  std::string blanks;
  blanks.resize(width - std::min<std::size_t>(width, lsp::width_of(text, lsp::PositionEncoding::Utf32)), ' ');
  return blanks;
}

}  // namespace lexlens
