#pragma once

#include <map>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "engine/spec/spec.h"

namespace lexlens::flex {

/// What the prefixes around a place in the rules section add up to.
struct Selection {
  ConditionSetId all = 0;
  ConditionSetId named = 0;
  bool prefixed = false;
};

/// Resolves prefixes to a spec's `condition_sets`, and reports the names that are not declared.
class ConditionSets {
 public:
  explicit ConditionSets(Spec& spec);

  /// `node` has a prefix.
  Selection add(Selection outer, const Node& node);
  /// Where an ordinary rule is active.
  ConditionSetId active(Selection selection) const { return selection.prefixed ? selection.all : inclusive_; }
  /// `conditions` is sorted.
  ConditionSetId intern(std::vector<ConditionId> conditions);

 private:
  ConditionSetId united(ConditionSetId set, const std::vector<ConditionId>& more);
  void report_undeclared(Span name);

  Spec& spec_;
  std::unordered_map<std::string_view, ConditionId> by_name_;
  std::vector<std::string_view> names_;
  std::map<std::vector<ConditionId>, ConditionSetId> ids_;
  ConditionSetId inclusive_ = 0;
  ConditionSetId every_ = 0;
  std::vector<ConditionId> listed_;
  std::vector<ConditionId> union_;
};

}  // namespace lexlens::flex
