#pragma once

#include "server/features/registry.h"

// Each turns the answers of one part of engine/editing into LSP.
namespace lexlens {

void register_navigation(Registry& registry);
void register_rename(Registry& registry);
void register_completion(Registry& registry);
void register_symbols(Registry& registry);
void register_folding(Registry& registry);
void register_selection(Registry& registry);
void register_semantic_tokens(Registry& registry);
void register_code_lens(Registry& registry);
void register_inlay_hints(Registry& registry);
void register_formatting(Registry& registry);

}  // namespace lexlens
