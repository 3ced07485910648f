#include "plan/spiral/loops.hpp"

#include "geometry/clip.hpp"

namespace porepath {

Slice shrunk(const Slice& area, double by, double width) {
    return inset(area, by, 0.15 * width, offset_tolerance * width);
}

std::vector<Ring> offset_loops(Slice area, double width) {
    std::vector<Ring> loops;
    for (; !area.empty(); area = shrunk(area, width, width)) {
        for (const Island& island : area) {
            loops.insert(loops.end(), island.rings.begin(), island.rings.end());
        }
    }
    return loops;
}

}  // namespace porepath
