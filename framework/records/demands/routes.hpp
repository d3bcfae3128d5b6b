// Reads the routes that jobs take through stations and machines.
#pragma once

#include <map>
#include <string>

#include "anchorsim/framework/files/yaml.hpp"
#include "anchorsim/framework/records/demands/context.hpp"
#include "anchorsim/models/plant.hpp"

namespace anchorsim {

class RouteReader {
 public:
  /// Routes are added to `plant`. `groups` is `layout.groups`, of which some may name machines.
  RouteReader(Plant& plant, Yaml groups, const Layout& layout, const NodeNames& names)
      : plant_(plant), groups_(std::move(groups)), layout_(layout), names_(names) {}

  /// Its place in Plant::routes. Throws InputError.
  std::size_t read(const Yaml& list);
  /// The same for a route of its own, which the caller may change.
  Route& add(const Yaml& list);
  std::size_t count() const { return plant_.routes.size(); }

 private:
  RouteStep read_step(const Yaml& step) const;

  Plant& plant_;
  Yaml groups_;
  const Layout& layout_;
  const NodeNames& names_;
  std::map<std::string, std::size_t> known_;  // By their text.
};

/// The machines that a name, a name with a star or a list of those stands for. None unless each
/// stands for some.
std::vector<MachineId> machines_named(const Yaml& names, const std::vector<std::string>& machines);

}  // namespace anchorsim
