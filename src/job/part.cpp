#include "porepath/part.hpp"

#include "formats/mesh_file.hpp"
#include "job/config.hpp"
#include "solid/mesh_solid.hpp"

namespace porepath {

Part::Part(const std::filesystem::path& file, const Settings& settings, const PartOptions& options)
    : source_(file) {
    const auto [x, y, z] = options.rotation;
    Placement placement{.scale = options.scale,
                        .size = options.size,
                        .rotation = {x, y, z},
                        .centre = bounds(make_config(settings).bed).centre()};
    if (options.center) placement.centre = {(*options.center)[0], (*options.center)[1]};
    solid_ = mesh_solid(read_mesh(file), placement);
}

std::array<double, 3> Part::size() const {
    const Point3 size = solid_->bounds().size();
    return {size.x, size.y, size.z};
}

}  // namespace porepath
