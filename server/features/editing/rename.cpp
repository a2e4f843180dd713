#include "engine/editing/rename.h"

#include "server/features/editing/features.h"
#include "server/features/workspace_edit.h"

namespace lexlens {
namespace {

struct RenameParams {
  lsp::Position position;
  std::string new_name;
};

void from_json(const Json& json, RenameParams& params) {
  json.at("position").get_to(params.position);
  json.at("newName").get_to(params.new_name);
}

void refuse_if(const std::optional<std::string>& refusal) {
  if (refusal) throw lsp::Error(lsp::ErrorCode::RequestFailed, *refusal);
}

Json prepare_rename(const SpecSnapshot& document, const lsp::PositionParams& params) {
  const Spec& spec = *document.spec;
  const std::optional<editing::Name> name = editing::name_at(spec, document.offset(params.position));
  if (!name) return nullptr;
  refuse_if(editing::rename_refusal(spec, *name));
  return {{"range", document.range(name->here.span)}, {"placeholder", spec.text(name->here.span)}};
}

Json rename_everywhere(const SpecSnapshot& document, const RenameParams& params) {
  const std::optional<editing::Name> name = editing::name_at(*document.spec, document.offset(params.position));
  if (!name) return nullptr;
  refuse_if(editing::rename_refusal(*document.spec, *name, params.new_name));
  return workspace_edit(document, editing::rename_edits(*name, params.new_name));
}

}  // namespace

void register_rename(Registry& registry) {
  const bool prepares = registry.client().has("/textDocument/rename/prepareSupport");
  registry.advertise("renameProvider", prepares ? Json{{"prepareProvider", true}} : Json(true));
  registry.request("textDocument/prepareRename", prepare_rename);
  registry.request("textDocument/rename", rename_everywhere);
}

}  // namespace lexlens
