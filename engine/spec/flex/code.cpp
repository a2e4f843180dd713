#include <algorithm>
#include <bitset>
#include <unordered_map>
#include <utility>
#include <vector>

#include "engine/spec/flex/passes.h"
#include "engine/syntax/flex/c_lexer.h"

namespace lexlens::flex {
namespace {

/// A few names to look for among the tens of thousands of words in a spec's C code.
class NameFilter {
 public:
  /// False if the name is there already.
  bool add(std::string_view name) {
    hashes_.set(bit(word_hash(name)));
    return indices_.emplace(name, narrow(indices_.size())).second;
  }

  /// The number of names that were added before the word's.
  std::optional<std::uint32_t> find(const Spec& spec, const Node& node, const Word& word) const {
    if (!hashes_[bit(word.hash)]) return std::nullopt;
    const auto found = indices_.find(spec.text(node.at(word.span)));
    return found == indices_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  static constexpr unsigned kBits = 14;
  static std::size_t bit(std::uint32_t hash) { return hash >> (32 - kBits); }

  std::bitset<std::size_t{1} << kBits> hashes_;
  std::unordered_map<std::string_view, std::uint32_t> indices_;
};

/// REJECT, and every macro of the spec that leads to it.
NameFilter rejecting_words(const Spec& spec) {
  std::vector<std::pair<std::string_view, std::string_view>> word_and_macro;
  for (const Node& node : spec.tree.nodes) {
    for (const Span macro : node->macros) {
      const auto name =
          std::ranges::lower_bound(node->words, macro.begin, {}, [](const Word& word) { return word.span.begin; });
      for (auto word = name; word != node->words.end() && macro.contains(word->span); ++word) {
        word_and_macro.emplace_back(spec.text(node.at(word->span)), spec.text(node.at(name->span)));
      }
    }
  }
  std::ranges::sort(word_and_macro);

  NameFilter rejecting;
  for (std::vector<std::string_view> pending{"REJECT"}; !pending.empty();) {
    const std::string_view name = pending.back();
    pending.pop_back();
    if (!rejecting.add(name)) continue;
    auto use = std::ranges::lower_bound(word_and_macro, std::pair(name, std::string_view()));
    for (; use != word_and_macro.end() && use->first == name; ++use) pending.push_back(use->second);
  }
  return rejecting;
}

}  // namespace

void read_code(Spec& spec) {
  const NameFilter rejecting = rejecting_words(spec);
  std::optional<NodeId> last_node;
  bool rejects = false;
  for (Rule& rule : spec.rules) {
    if (rule.action.empty()) continue;
    const bool shared = spec.tree.nodes[rule.node]->action == ActionKind::Shared;
    const NodeId id = shared ? spec.tree.node_at(rule.action.begin).value_or(rule.node) : rule.node;
    if (std::exchange(last_node, id) != id) {
      const Node& node = spec.tree.nodes[id];
      rejects = std::ranges::any_of(node->words,
                                    [&](const Word& word) { return rejecting.find(spec, node, word).has_value(); });
    }
    rule.can_reject = rejects;
    if (rejects) spec.hidden_reject = false;
  }

  NameFilter conditions;
  for (const Condition& condition : spec.conditions) conditions.add(condition.name);
  for (const Node& node : spec.tree.nodes) {
    for (const Word& word : node->words) {
      if (const auto id = conditions.find(spec, node, word)) spec.conditions[*id].named_in_code = true;
    }
  }
}

}  // namespace lexlens::flex
