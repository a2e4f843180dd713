#include "server/commands/command.h"

namespace lexlens {

std::vector<Command> inspect_commands() { return {}; }

}  // namespace lexlens
