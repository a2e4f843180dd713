#include "server/features/registry.h"

namespace lexlens {

void register_editing_features(Registry&) {}

}  // namespace lexlens
