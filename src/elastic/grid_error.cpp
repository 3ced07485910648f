#include "elastic/grid_error.hpp"

#include "elastic/strength.hpp"
#include "platform/sums.hpp"

namespace porepath {
namespace {

/// The mean of those of the elements round each node.
std::vector<std::array<float, 6>> node_strains(const Problem& problem,
                                               const std::vector<double>& moved) {
    const ElementMesh& mesh = problem.mesh;
    std::vector<std::array<float, 6>> strains(mesh.nodes);
    std::vector<float> counts(mesh.nodes);
    mesh.for_slabs([&](int first, int end) {
        for (int element = first; element < end; ++element) {
            const Voigt own = strain_in(problem, moved, element);
            for (const int node : mesh.corners[element]) {
                ++counts[node];
                for (int k = 0; k < 6; ++k)
                    strains[node][k] +=
                        (static_cast<float>(own[k]) - strains[node][k]) / counts[node];
            }
        }
    });
    return strains;
}

}  // namespace

// After Zienkiewicz and Zhu, 1987: the energy of the difference between the strains and a smoothed
// copy of them.
double grid_error(const Problem& problem, const Equilibrium& solution, bool hides_shapes) {
    const ElementMesh& mesh = problem.mesh;
    const auto smooth = node_strains(problem, solution.moved);
    std::array<std::array<Voigt, element_dofs>, 8> shapes{};
    std::array<std::array<double, 8>, 8> weights{};
    for (int point = 0; point < 8; ++point) {
        const Point3 at = gauss_point(point);
        for (int i = 0; i < element_dofs; ++i)
            shapes[point][i] = strain_of_dof(i, at, problem.pitch);
        for (int corner = 0; corner < 8; ++corner)
            weights[point][corner] = ((corner & 1) != 0 ? at.x : 1 - at.x) *
                                     ((corner & 2) != 0 ? at.y : 1 - at.y) *
                                     ((corner & 4) != 0 ? at.z : 1 - at.z);
    }
    const double wrong = sum_of(mesh.size(), [&](int element) {
        const auto [kind, fill] = problem.stiffness.elements[element];
        const ElementVector<double> moved = mesh.at_corners(element, solution.moved.data());
        double sum = 0;
        for (int point = 0; point < 8; ++point) {
            Voigt strain{};
            for (int i = 0; i < element_dofs; ++i) {
                for (int k = 0; k < 6; ++k) strain[k] += moved[i] * shapes[point][i][k];
            }
            if (hides_shapes && fill < 1)
                sum += (1 - fill) * work_of(problem.laws[kind] * strain, strain);
            for (int corner = 0; corner < 8; ++corner) {
                for (int k = 0; k < 6; ++k)
                    strain[k] -= weights[point][corner] * smooth[mesh.corners[element][corner]][k];
            }
            sum += work_of(problem.laws[kind] * strain, strain);
        }
        return fill * sum / 8;
    });
    return wrong * problem.pitch.x * problem.pitch.y * problem.pitch.z / solution.work;
}

}  // namespace porepath
