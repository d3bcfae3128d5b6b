#include "anchorsim/framework/files/text.hpp"
#include "anchorsim/framework/layouts/fleet_formats.hpp"

namespace anchorsim {

VehicleKind read_fleet_file(std::string_view text, const std::string& name) {
  const Yaml document = trimmed(text).starts_with('<') ? Yaml() : Yaml::parse(text, name);
  for (const auto read : {read_rmf_fleet, read_factsheet}) {
    if (std::optional<VehicleKind> kind = document.is_map() ? read(document) : std::nullopt)
      return std::move(*kind);
  }
  fail_at(name, 0,
          R"(is not an Open-RMF fleet configuration, which has the key "rmf_fleet", or a VDA 5050 )"
          R"(factsheet, which has "physicalParameters")");
}

}  // namespace anchorsim
