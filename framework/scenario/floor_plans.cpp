#include "anchorsim/framework/scenario/floor_plans.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "anchorsim/framework/scenario/edits.hpp"
#include "anchorsim/framework/scenario/picture.hpp"
#include "anchorsim/models/spelling.hpp"

namespace anchorsim {
namespace {

Arc::Point read_corner(const Yaml& origin) {
  if (!origin) return {};
  if (!origin.is_list() || origin.items().size() != 2) {
    origin.fail(R"("origin" is where the picture's lower left corner lies, as in [-2, 0.5])");
  }
  return {origin.items()[0].number(-LayoutLimits::metres, LayoutLimits::metres),
          origin.items()[1].number(-LayoutLimits::metres, LayoutLimits::metres)};
}

/// A side that is not given keeps the picture's proportions.
void read_extent(const Yaml& keys, const Picture& picture, FloorPlan& plan) {
  const auto metres_a_pixel = [&](const char* key, std::size_t pixels) {
    return keys[key] ? keys[key].positive(LayoutLimits::metres) / static_cast<double>(pixels) : 0;
  };
  const double across = metres_a_pixel("width", picture.width);
  const double up = metres_a_pixel("height", picture.height);
  const double scale = keys["scale"] ? keys["scale"].positive(1000) : std::max(across, up);
  if (static_cast<bool>(keys["scale"]) == (keys["width"] || keys["height"])) {
    keys.fail(R"(an image needs either "scale", in metres for each pixel, or its "width" or )"
              R"("height" in metres)");
  }
  plan.width = keys["width"].number_or(scale * static_cast<double>(picture.width));
  plan.height = keys["height"].number_or(scale * static_cast<double>(picture.height));
  if (std::max(plan.width, plan.height) > LayoutLimits::metres) {
    keys.fail(fmt::format("the image would be over {} km across; check its units",
                          LayoutLimits::metres / 1000));
  }
}

FloorPlan read_floor_plan(const Yaml& keys, ScenarioFiles& files, const Layout& layout) {
  if (!keys.is_map())
    keys.fail(R"("image" needs a file and a size, as in {file: plan.png, width: 80})");
  keys.allow_only({"file", "origin", "scale", "width", "height", "level"});
  const std::string path = keys["file"].text();
  const std::string& bytes = files.bytes(path, max_floor_plan_bytes);
  const std::optional<Picture> picture = picture_in(bytes);
  if (!picture) {
    fail_at(files.name_of(path), 0, "is not a whole PNG or JPEG picture; export the plan as one");
  }
  FloorPlan plan{.level = read_level(keys["level"], layout),
                 .media_type = picture->media_type,
                 .bytes = std::make_shared<const std::string>(bytes),
                 .corner = read_corner(keys["origin"])};
  read_extent(keys, *picture, plan);
  return plan;
}

bool lies_on(const Node& node, const FloorPlan& plan) {
  const double x = node.x - plan.corner.x;
  const double y = node.y - plan.corner.y;
  return node.level == plan.level && x >= 0 && x <= plan.width && y >= 0 && y <= plan.height;
}

}  // namespace

void add_floor_plans(const Yaml& images, ScenarioFiles& files, Layout& layout,
                     std::vector<std::string>& warnings) {
  if (!images) return;
  const std::span<const Yaml> all = images.is_list() ? images.items() : std::span(&images, 1);
  if (all.size() > LayoutLimits::levels) {
    images.fail(fmt::format("there are over {} images", LayoutLimits::levels));
  }
  std::size_t bytes = 0;
  for (const Yaml& keys : all) {
    const FloorPlan& plan = layout.floor_plans.emplace_back(read_floor_plan(keys, files, layout));
    bytes += plan.bytes->size();
    if (bytes > max_floor_plan_bytes) {
      keys.fail(fmt::format("the images have over {} MiB in all; save them with fewer pixels",
                            max_floor_plan_bytes >> 20U));
    }
    if (std::ranges::none_of(layout.nodes, [&](const Node& node) { return lies_on(node, plan); })) {
      warnings.push_back(fmt::format("no node lies on the image {}; check its origin and size",
                                     in_quotes(keys["file"].text())));
    }
  }
}

}  // namespace anchorsim
