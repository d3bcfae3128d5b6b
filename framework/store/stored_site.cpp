#include "anchorsim/framework/store/stored_site.hpp"

#include <limits>
#include <memory>

namespace anchorsim {
namespace {

constexpr std::size_t kinds_of_handling = 3;
constexpr std::size_t kinds_of_facing = 3;

void store_layout(const Layout& layout, ListWriter& out) {
  out.list("log_level", layout.levels);
  out.table("log_node", [&](const auto& add) {
    for (const Node& node : layout.nodes) {
      add(node.id, node.x, node.y, node.level, node.anchor, node.station, node.no_wait,
          node.charger);
    }
  });
  out.table("log_node_rule", [&](const auto& add) {
    for (std::size_t i = 0; i < layout.nodes.size(); ++i) {
      const Node& node = layout.nodes[i];
      if (node.handles != Handles::both || node.no_turn || node.no_through || node.heading ||
          node.load_time || node.unload_time)
        add(i, node.handles, node.no_turn, node.no_through, node.heading, node.load_time,
            node.unload_time);
    }
  });
  out.table("log_arc_rule", [&](const auto& add) {
    for (std::size_t i = 0; i < layout.arcs.size(); ++i) {
      if (layout.arcs[i].facing != Facing::either) add(i, layout.arcs[i].facing);
    }
  });
  out.table("log_arc", [&](const auto& add) {
    for (const Arc& arc : layout.arcs) {
      add(arc.from, arc.to, arc.length, arc.max_speed, arc.min_time);
    }
  });
  out.table("log_via", [&](const auto& add) {
    for (std::size_t arc = 0; arc < layout.arcs.size(); ++arc) {
      for (const Arc::Point point : layout.arcs[arc].via) add(arc, point.x, point.y);
    }
  });
  out.table("log_only", [&](const auto& add) {
    for (std::size_t arc = 0; arc < layout.arcs.size(); ++arc) {
      for (const std::string& name : layout.arcs[arc].only) add(arc, name);
    }
  });
  out.table("log_group", [&](const auto& add) {
    for (const Group& group : layout.groups) add(group.name);
  });
  out.table("log_group_end", [&](const auto& add) {
    for (const Group& group : layout.groups) add(group.handles);
  });
  out.table("log_group_member", [&](const auto& add) {
    for (std::size_t group = 0; group < layout.groups.size(); ++group) {
      for (const NodeId node : layout.groups[group].nodes) add(group, node);
    }
  });
  out.table("log_alias", [&](const auto& add) {
    for (const Alias& alias : layout.aliases) add(alias.name, alias.node);
  });
  out.table("log_zone", [&](const auto& add) {
    for (const Zone& zone : layout.zones) add(zone.name);
  });
  out.table("log_zone_member", [&](const auto& add) {
    for (std::size_t zone = 0; zone < layout.zones.size(); ++zone) {
      for (const NodeId node : layout.zones[zone].nodes) add(zone, node, std::monostate());
      for (const ArcId arc : layout.zones[zone].arcs) add(zone, std::monostate(), arc);
    }
  });
}

void store_drawing(const Layout& layout, ListWriter& out) {
  out.table("log_wall", [&](const auto& add) {
    for (const Wall& wall : layout.walls) add(wall.level, wall.solid);
  });
  out.table("log_wall_point", [&](const auto& add) {
    for (std::size_t wall = 0; wall < layout.walls.size(); ++wall) {
      for (const Arc::Point point : layout.walls[wall].points) add(wall, point.x, point.y);
    }
  });
  if (layout.floor_plans.empty()) return;
  out.table("log_floor_plan", [&](const auto& add) {
    for (const FloorPlan& plan : layout.floor_plans) {
      add(plan.level, plan.corner.x, plan.corner.y, plan.width, plan.height, plan.media_type,
          *plan.bytes);
    }
  });
  // We read both alike, but other programs would try to decode text.
  out.database().execute("UPDATE log_floor_plan SET picture = CAST(picture AS BLOB)");
}

void restore_drawing(Database& database, Layout& layout) {
  enum class WallId : std::uint32_t {};
  const std::size_t levels = layout.levels.size();
  read_list(database, "log_wall", [&](StoredRow row) {
    layout.walls.push_back({row.id<LevelId>(1, levels), {}, row.query.integer(2) != 0});
  });
  read_list(database, "log_wall_point", [&](StoredRow row) {
    Wall& wall = layout.walls[index_of(row.id<WallId>(1, layout.walls.size()))];
    wall.points.push_back({row.number(2), row.number(3)});
  });
  read_list(database, "log_floor_plan", [&](StoredRow row) {
    const FloorPlan plan{row.id<LevelId>(1, levels),
                         row.query.text(6),
                         std::make_shared<const std::string>(row.query.text(7)),
                         {row.number(2), row.number(3)},
                         row.number(4),
                         row.number(5)};
    if (plan.media_type != "image/png" && plan.media_type != "image/jpeg") {
      database.damaged("a floor plan is neither PNG nor JPEG");
    }
    layout.floor_plans.push_back(plan);
  });
}

void restore_graph(Database& database, Layout& layout) {
  constexpr double finite = std::numeric_limits<double>::max();
  layout.levels.clear();
  read_list(database, "log_level",
            [&](StoredRow row) { layout.levels.push_back(row.query.text(1)); });
  read_list(database, "log_node", [&](StoredRow row) {
    layout.nodes.push_back({row.query.text(1), row.number(2), row.number(3),
                            row.id<LevelId>(4, layout.levels.size()), row.query.integer(5) != 0,
                            row.query.integer(6) != 0, row.query.integer(7) != 0,
                            row.query.integer(8) != 0});
  });
  const std::size_t nodes = layout.nodes.size();
  read_list(database, "log_node_rule", [&](StoredRow row) {
    Node& node = layout.nodes[index_of(row.id<NodeId>(1, nodes))];
    node.handles = row.id<Handles>(2, kinds_of_handling);
    node.no_turn = row.query.integer(3) != 0;
    node.no_through = row.query.integer(4) != 0;
    if (!row.query.is_null(5)) node.heading = row.number(5);
    if (!row.query.is_null(6)) node.load_time = row.time(6);
    if (!row.query.is_null(7)) node.unload_time = row.time(7);
  });
  read_list(database, "log_arc", [&](StoredRow row) {
    const Arc arc{row.id<NodeId>(1, nodes), row.id<NodeId>(2, nodes), row.number(3, finite),
                  row.query.optional_real(4), row.time(5)};
    if (arc.max_speed.value_or(1) <= 0) database.damaged("a speed limit is not above 0");
    layout.arcs.push_back(arc);
  });
  read_list(database, "log_arc_rule", [&](StoredRow row) {
    layout.arcs[index_of(row.id<ArcId>(1, layout.arcs.size()))].facing =
        row.id<Facing>(2, kinds_of_facing);
  });
  read_list(database, "log_via", [&](StoredRow row) {
    Arc& arc = layout.arcs[index_of(row.id<ArcId>(1, layout.arcs.size()))];
    arc.via.push_back({row.number(2), row.number(3)});
  });
  read_list(database, "log_only", [&](StoredRow row) {
    layout.arcs[index_of(row.id<ArcId>(1, layout.arcs.size()))].only.push_back(row.query.text(2));
  });
}

}  // namespace

void store_site(const Site& site, ListWriter& out) {
  store_layout(site.layout, out);
  store_drawing(site.layout, out);
  out.list("log_anchor", site.anchors);
  out.list("log_station", site.stations);
  out.list("log_slot", site.slots);
}

void restore_site(Database& database, Site& site) {
  enum class ZoneId : std::uint32_t {};
  Layout& layout = site.layout;
  restore_graph(database, layout);
  restore_drawing(database, layout);
  const std::size_t nodes = layout.nodes.size();
  read_list(database, "log_alias", [&](StoredRow row) {
    layout.aliases.push_back({row.query.text(1), row.id<NodeId>(2, nodes)});
  });
  read_list(database, "log_group",
            [&](StoredRow row) { layout.groups.push_back({row.query.text(1)}); });
  read_list(database, "log_group_end", [&](StoredRow row) {
    layout.groups[index_of(row.id<GroupId>(0, layout.groups.size()))].handles =
        row.id<Handles>(1, kinds_of_handling);
  });
  read_list(database, "log_group_member", [&](StoredRow row) {
    Group& group = layout.groups[index_of(row.id<GroupId>(1, layout.groups.size()))];
    group.nodes.push_back(row.id<NodeId>(2, nodes));
  });
  read_list(database, "log_zone",
            [&](StoredRow row) { layout.zones.push_back({row.query.text(1)}); });
  read_list(database, "log_zone_member", [&](StoredRow row) {
    Zone& zone = layout.zones[index_of(row.id<ZoneId>(1, layout.zones.size()))];
    if (const auto node = row.optional_id<NodeId>(2, nodes)) zone.nodes.push_back(*node);
    if (const auto arc = row.optional_id<ArcId>(3, layout.arcs.size())) zone.arcs.push_back(*arc);
  });
  read_list(database, "log_anchor",
            [&](StoredRow row) { site.anchors.push_back(row.id<NodeId>(1, nodes)); });
  read_list(database, "log_station",
            [&](StoredRow row) { site.stations.push_back(row.id<NodeId>(1, nodes)); });
  read_list(database, "log_slot",
            [&](StoredRow row) { site.slots.push_back(row.id<NodeId>(1, nodes)); });
}

}  // namespace anchorsim
