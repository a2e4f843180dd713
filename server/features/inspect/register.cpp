#include "server/features/registry.h"

namespace lexlens {

void register_inspect_features(Registry&) {}

}  // namespace lexlens
