#include "server/features/registry.h"

namespace lexlens {

void register_fix_features(Registry&) {}

}  // namespace lexlens
