#include "server/features/editing/features.h"
#include "server/features/editing/hovers.h"

namespace lexlens {

void register_editing_features(Registry& registry) {
  register_navigation(registry);
  register_rename(registry);
  register_completion(registry);
  register_symbols(registry);
  register_folding(registry);
  register_selection(registry);
  register_semantic_tokens(registry);
  register_code_lens(registry);
  register_inlay_hints(registry);
  register_formatting(registry);
  registry.hovers().sections.push_back(syntax_section);
  registry.hovers().sections.push_back(token_section);
}

}  // namespace lexlens
