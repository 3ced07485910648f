#include "design/load/density.hpp"

#include <numeric>

#include "platform/parallel.hpp"

namespace porepath {
namespace {

constexpr int density_rounds = 24;
constexpr double most_density_step = 0.12;

/// Twice the strain energy that each element would have if it were solid.
std::vector<double> solid_work(const Problem& host, const std::vector<double>& moved) {
    std::vector<double> work(host.mesh.size());
    for_each_index(host.mesh.size(), 1024, [&](int element) {
        const ElementVector<double> own = host.mesh.at_corners(element, moved.data());
        for (int i = 0; i < element_dofs; ++i)
            work[element] += own[i] * std::inner_product(own.begin(), own.end(),
                                                         host.stiffness.kinds[0][i].begin(), 0.0);
    });
    return work;
}

/// Averages over the elements round each node, and then over each element's nodes. Without this
/// the density would fall into a chequerboard.
std::vector<double> smoothed(const ElementMesh& mesh, const std::vector<double>& values) {
    std::vector<double> sums(mesh.nodes);
    std::vector<int> counts(mesh.nodes);
    for (int element = 0; element < mesh.size(); ++element) {
        for (const int node : mesh.corners[element]) {
            sums[node] += values[element];
            ++counts[node];
        }
    }
    std::vector<double> result(mesh.size());
    for (int element = 0; element < mesh.size(); ++element) {
        for (const int node : mesh.corners[element])
            result[element] += sums[node] / counts[node] / 8;
    }
    return result;
}

/// Weighs the elements round a place by their nearness, looking farther if there are none.
DensityField field_of(const Problem& host, const std::vector<double>& densities, double mean) {
    const Mask grid({}, host.pitch, host.counts);
    std::vector<double> cells(grid.cells.size(), -1);
    for (int element = 0; element < host.mesh.size(); ++element) {
        const auto [x, y, z] = host.mesh.cells[element];
        cells[grid.index(x, y, z)] = densities[element];
    }
    return [=](Point3 p) {
        const std::array at{p.x / grid.pitch.x - 0.5, p.y / grid.pitch.y - 0.5,
                            p.z / grid.pitch.z - 0.5};
        for (const int reach : {1, 3}) {
            double sum = 0;
            double weights = 0;
            for (int k = 0, side = 2 * reach; k < side * side * side; ++k) {
                std::array cell{k % side, k / side % side, k / side / side};
                double weight = 1;
                for (int axis = 0; axis < 3; ++axis) {
                    cell[axis] += static_cast<int>(std::floor(at[axis])) + 1 - reach;
                    const bool is_inside = cell[axis] >= 0 && cell[axis] < grid.counts[axis];
                    weight *= is_inside ? reach - std::abs(cell[axis] - at[axis]) : 0;
                }
                const double density =
                    weight > 0 ? cells[grid.index(cell[0], cell[1], cell[2])] : -1;
                if (density < 0) continue;
                sum += weight * density;
                weights += weight;
            }
            if (weights > 0) return sum / weights;
        }
        return mean;
    };
}

}  // namespace

DensityField stiffest_density(std::vector<Problem> cases, const std::vector<float>& skin,
                              const DensityLaw& law,
                              const std::function<void(double share_done)>& on_progress) {
    const Problem& host = cases.front();
    const int count = host.mesh.size();
    std::vector<double> floors(count, law.least);
    for (const Problem& own : cases) {
        for (int i = 0; i < count; ++i) {
            if (own.touch(i) != Problem::Touch::none) floors[i] = law.mean;
        }
    }

    std::vector<double> densities(count, law.mean);
    for (int round = 0; round < density_rounds; ++round) {
        // At the optimum, more material gains as much in one element as in any other.
        std::vector<double> gains(count);
        for (Problem& own : cases) {
            for (int i = 0; i < count; ++i)
                own.stiffness.elements[i].scale =
                    static_cast<float>(std::lerp(std::pow(densities[i], law.power), 1.0, skin[i]));
            const auto report = [&](double) { on_progress(1.0 * round / density_rounds); };
            Equilibrium solution = solve(own.mesh, own.stiffness, own.on_nodes,
                                         {.tolerance = 1e-5, .on_progress = report});
            const std::vector<double> work = solid_work(own, solution.moved);
            for (int i = 0; i < count; ++i) gains[i] += work[i] / solution.work;
            own.on_nodes.moved = std::move(solution.moved);
        }
        for (int i = 0; i < count; ++i) gains[i] *= std::pow(densities[i], law.power);
        gains = smoothed(host.mesh, gains);
        for (int i = 0; i < count; ++i)
            gains[i] = std::sqrt(std::max(gains[i], 0.0) * densities[i]);
        const double most = std::ranges::max(gains);

        const std::vector<double> before = densities;
        double low = 1e-3;
        double high = 1e9;
        while (high > 1.0001 * low) {
            const double factor = std::sqrt(low * high);
            double surplus = 0;
            for (int i = 0; i < count; ++i) {
                densities[i] = std::clamp(factor * gains[i] / most,
                                          std::max(floors[i], before[i] - most_density_step),
                                          std::min(law.most, before[i] + most_density_step));
                surplus += (1 - skin[i]) * (densities[i] - law.mean);
            }
            (surplus > 0 ? high : low) = factor;
        }
    }
    return field_of(host, densities, law.mean);
}

}  // namespace porepath
