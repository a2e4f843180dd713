#include "engine/fixes/places.h"

#include <algorithm>
#include <vector>

#include "engine/text/words.h"

namespace lexlens::fixes {
namespace {

/// What some prefixes add up to, as written: `<*>` is not the same as a list of today's conditions.
struct Listed {
  bool all = false;
  /// From the outermost scope inwards.
  std::vector<std::string_view> names;

  bool has(std::string_view name) const { return all || std::ranges::find(names, name) != names.end(); }
  bool includes(const Listed& other) const {
    return all || (!other.all && std::ranges::all_of(other.names, [&](std::string_view name) { return has(name); }));
  }
  void add(const Spec& spec, NodeId id) {
    const flex::Node& node = spec.tree.nodes[first_node(spec, id)];
    if (!node->prefix) return;
    all = all || node->prefix->all;
    for (const Span name : node->prefix->names) {
      if (!has(spec.text(node.at(name)))) names.push_back(spec.text(node.at(name)));
    }
  }
};

Listed listed_by_scope(const Spec& spec, std::optional<ScopeId> scope) {
  std::vector<NodeId> openers;
  for (; scope; scope = spec.scopes[*scope].parent) openers.push_back(spec.scopes[*scope].open);
  std::ranges::reverse(openers);
  Listed listed;
  for (const NodeId id : openers) listed.add(spec, id);
  return listed;
}

Listed listed_by_rule(const Spec& spec, NodeId rule) {
  Listed listed = listed_by_scope(spec, site_at(spec, rule)->scope);
  listed.add(spec, rule);
  return listed;
}

}  // namespace

bool can_stand_at(const Spec& spec, const Place& place, NodeId rule) {
  return listed_by_rule(spec, rule).includes(listed_by_scope(spec, place.scope));
}

std::optional<Place> place_above(const Spec& spec, NodeId target, std::span<const NodeId> rules) {
  std::optional<ScopeId> scope = site_at(spec, target)->scope;
  for (NodeId id = target;;) {
    if (const auto sharing = sharing_rule_before(spec, id)) {
      id = *sharing;
      scope = site_at(spec, id)->scope;
      continue;
    }
    const Place place{first_node(spec, id), scope};
    const Offset offset = spec.tree.nodes[place.node].offset;
    const auto fits = [&](NodeId rule) { return can_stand_at(spec, place, rule); };
    if (line_begin(spec, offset) == offset && std::ranges::all_of(rules, fits)) return place;
    if (!scope) return std::nullopt;
    id = spec.scopes[*scope].open;
    scope = spec.scopes[*scope].parent;
  }
}

std::optional<std::string> prefix_at(const Spec& spec, const Place& place, NodeId rule) {
  const Listed around = listed_by_scope(spec, place.scope);
  const Listed was_around = listed_by_scope(spec, site_at(spec, rule)->scope);
  if (around.includes(was_around) && was_around.includes(around)) return std::nullopt;

  const Listed wanted = listed_by_rule(spec, rule);
  if (around.includes(wanted)) return "";
  if (wanted.all) return "<*>";
  std::string prefix;
  for (const std::string_view name : wanted.names) {
    if (!around.has(name)) prefix += concat(prefix.empty() ? '<' : ',', name);
  }
  return prefix + '>';
}

}  // namespace lexlens::fixes
