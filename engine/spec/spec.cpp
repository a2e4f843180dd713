#include "engine/spec/spec.h"

#include <algorithm>

namespace lexlens {
namespace {

template <class Named>
std::optional<std::uint32_t> index_of(const std::vector<Named>& all, std::string_view name) {
  const auto found = std::ranges::find(all, name, &Named::name);
  return found == all.end() ? std::nullopt : std::optional(narrow(found - all.begin()));
}

}  // namespace

bool Spec::active_in(const RuleSite& rule, ConditionId condition) const {
  return std::ranges::binary_search(conditions_of(rule), condition);
}

std::optional<ConditionId> Spec::find_condition(std::string_view name) const { return index_of(conditions, name); }

std::optional<DefinitionId> Spec::find_definition(std::string_view name) const { return index_of(definitions, name); }

std::optional<RuleId> Spec::rule_at(Offset offset) const {
  const auto node = tree.node_at(offset);
  if (!node) return std::nullopt;
  const auto found = std::ranges::lower_bound(rules, *node, {}, &Rule::node);
  return found != rules.end() && found->node == *node ? std::optional(narrow(found - rules.begin())) : std::nullopt;
}

}  // namespace lexlens
