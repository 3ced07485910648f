#include "elastic/collapse.hpp"

#include <utility>
#include "elastic/buckling.hpp"
#include "elastic/strength.hpp"

namespace porepath {
namespace {

Stability stability_of(Body body, int planes, const std::vector<Material>& materials) {
    Mask& mask = body.mask;
    mask.counts[2] = planes;
    mask.cells.resize(mask.index(0, 0, planes));
    const double height = planes * mask.pitch.z;
    const Problem problem(std::move(body), {.fixed = {{"z-", 4}}, .gravity = true}, materials);
    const Equilibrium solution =
        solve(problem.mesh, problem.stiffness, problem.on_nodes, {.tolerance = 1e-5});
    return {height, strength_of(problem, solution.moved).safety,
            buckling_factor(problem, solution.moved)};
}

}  // namespace

Stability first_to_fall(const Body& body, const std::vector<Material>& materials,
                        const std::function<void(double share_done)>& on_progress) {
    constexpr int steps = 6;
    const int planes = body.mask.counts[2];
    Stability nearest;
    int stands = 0;
    int falls = 0;
    for (int step = 1; step <= steps && nearest.margin() >= 1; ++step) {
        stands = std::exchange(falls, (planes * step + steps - 1) / steps);
        if (falls == stands) continue;
        const Stability own = stability_of(body, falls, materials);
        if (own.margin() < nearest.margin()) nearest = own;
        on_progress(0.1 * step);
    }
    while (nearest.margin() < 1 && falls - stands > 1) {
        const int middle = (stands + falls) / 2;
        const Stability own = stability_of(body, middle, materials);
        (own.margin() < 1 ? falls : stands) = middle;
        if (own.margin() < 1) nearest = own;
        on_progress(1 - 0.4 * (falls - stands) * steps / (planes + steps));
    }
    return nearest;
}

}  // namespace porepath
