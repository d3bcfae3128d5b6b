#include "anchorsim/framework/layouts/graph_choice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "anchorsim/models/spelling.hpp"

namespace anchorsim {

static_assert(Fleet::max_classes <= 64, "SharedArc has a bit for each class");

void GraphChoice::choose(const std::map<std::string, std::size_t>& sizes, std::string_view kind) {
  std::vector<std::string> names;
  names.reserve(sizes.size());
  for (const auto& entry : sizes) names.push_back(entry.first);
  const auto named = [&](const std::string& name) {
    if (const std::optional<std::size_t> found = find_name(names, name)) return names[*found];
    builder_.fail(0, fmt::format("has no {} {}; it has {}", kind, in_quotes(name),
                                 names.empty() ? "none" : first_few(names, 10)));
  };
  std::vector<std::string> by_size = names;
  std::ranges::stable_sort(by_size, std::greater(),
                           [&](const std::string& name) { return sizes.at(name); });
  const LayoutOptions& options = builder_.offer_graphs(by_size);
  if (options.graph) {
    graphs_ = {named(*options.graph)};
    return;
  }

  if (options.survey && names.size() <= Fleet::max_classes) {
    for (const std::string& name : names) classes_.push_back({name, name});
  } else if (std::ranges::all_of(options.classes, [&](const ClassGraph& each) {
               return !each.graph.empty() || find_name(names, each.name);
             })) {
    for (const auto& [name, graph] : options.classes) {
      classes_.push_back({name, named(graph.empty() ? name : graph)});
    }
  }
  if (!classes_.empty()) {
    std::erase_if(names, [&](const std::string& name) {
      return std::ranges::find(classes_, name, &ClassGraph::graph) == classes_.end();
    });
    graphs_ = std::move(names);
  } else if (!names.empty()) {
    graphs_ = {by_size.front()};
    std::erase(names, by_size.front());
    if (names.empty()) return;
    builder_.note(fmt::format("only the largest {}, {}, is read; set layout.graph for {}", kind,
                              in_quotes(by_size.front()), first_few(names)));
  }
}

bool GraphChoice::has(const std::string& graph) const {
  return std::ranges::binary_search(graphs_, graph);
}

bool GraphChoice::ArcOrder::operator()(const Arc& a, const Arc& b) const {
  const auto values = [](const Arc& arc) {
    return std::tie(arc.from, arc.to, arc.length, arc.max_speed, arc.min_time, arc.facing);
  };
  if (values(a) != values(b)) return values(a) < values(b);
  return std::ranges::lexicographical_compare(a.via, b.via, [](Arc::Point p, Arc::Point q) {
    return std::tie(p.x, p.y) < std::tie(q.x, q.y);
  });
}

ArcId GraphChoice::add_arc(const std::string& graph, const Arc& arc, std::size_t line) {
  if (graphs_.size() == 1) return builder_.add_arc(arc, line);
  const auto [entry, is_new] = arcs_.try_emplace(arc);
  SharedArc& shared = entry->second;
  if (is_new) shared.id = builder_.add_arc(arc, line);
  std::vector<std::string> only;
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    if (classes_[i].graph == graph) shared.classes |= std::uint64_t{1} << i;
    if ((shared.classes >> i & 1U) != 0) only.push_back(classes_[i].name);
  }
  if (only.size() == classes_.size()) only.clear();
  builder_[shared.id].only = std::move(only);
  return shared.id;
}

}  // namespace anchorsim
