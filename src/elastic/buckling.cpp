#include "elastic/buckling.hpp"

#include <Eigen/Eigenvalues>
#include <span>
#include "elastic/multigrid.hpp"
#include "elastic/strength.hpp"
#include "geometry/random.hpp"
#include "platform/sums.hpp"

namespace porepath {
namespace {

using Freedoms = std::vector<double>;

/// The forces by which the stresses push a shape farther out, once it has begun to bend.
class StressStiffness {
public:
    StressStiffness(const Problem& problem, const Freedoms& moved)
        : mesh_(problem.mesh), stresses_(mesh_.size()) {
        const Point3 sides = problem.pitch;
        for (int point = 0; point < 8; ++point) {
            for (int pair = 0; pair < 64; ++pair) {
                const Point3 a = corner_gradient(pair / 8, gauss_point(point), sides);
                const Point3 b = corner_gradient(pair % 8, gauss_point(point), sides);
                const Voigt products{a.x * b.x,
                                     a.y * b.y,
                                     a.z * b.z,
                                     a.x * b.y + a.y * b.x,
                                     a.x * b.z + a.z * b.x,
                                     a.y * b.z + a.z * b.y};
                for (int k = 0; k < 6; ++k)
                    parts_[k][pair] -= products[k] * sides.x * sides.y * sides.z / 8;
            }
        }
        for_each_index(mesh_.size(), items_per_task, [&](int element) {
            const auto [kind, fill] = problem.stiffness.elements[element];
            stresses_[element] = problem.laws[kind] * strain_in(problem, moved, element);
            for (double& stress : stresses_[element]) stress *= fill;
        });
    }

    Freedoms operator*(const Freedoms& shape) const {
        Freedoms forces(shape.size());
        mesh_.for_slabs([&](int first, int end) {
            for (int element = first; element < end; ++element) {
                std::array<double, 64> matrix{};
                for (int k = 0; k < 6; ++k) {
                    for (int pair = 0; pair < 64; ++pair)
                        matrix[pair] += stresses_[element][k] * parts_[k][pair];
                }
                const ElementVector<double> own = mesh_.at_corners(element, shape.data());
                for (int i = 0; i < element_dofs; ++i) {
                    double sum = 0;
                    for (int corner = 0; corner < 8; ++corner)
                        sum += matrix[i / 3 * 8 + corner] * own[3 * corner + i % 3];
                    forces[3L * mesh_.corners[element][i / 3] + i % 3] += sum;
                }
            }
        });
        return forces;
    }

private:
    const ElementMesh& mesh_;
    std::vector<Voigt> stresses_;
    std::array<std::array<double, 64>, 6> parts_{};  // between each two corners, for each stress
};

/// A shape, with the forces that resist it and those that drive it.
struct Mode {
    Freedoms shape;
    Freedoms resisting;
    Freedoms driving;

    /// Becomes `own` times itself plus `factor` times the other.
    void mix(double own, double factor, const Mode& other) {
        for_each_index(static_cast<int>(shape.size()), dofs_per_task, [&](int i) {
            shape[i] = own * shape[i] + factor * other.shape[i];
            resisting[i] = own * resisting[i] + factor * other.resisting[i];
            driving[i] = own * driving[i] + factor * other.driving[i];
        });
    }
};

double work_between(const Freedoms& a, const Freedoms& b) {
    return sum_of(static_cast<int>(a.size()), [&](int i) { return a[i] * b[i]; });
}

/// Leaves of `mode` only what does no work with the others, scaled to a work of 1.
void set_apart(Mode& mode, std::span<const Mode> others) {
    for (const Mode& other : others) mode.mix(1, -work_between(mode.shape, other.resisting), other);
    mode.mix(1 / std::sqrt(std::max(work_between(mode.shape, mode.resisting), 1e-300)), 0, mode);
}

}  // namespace

// Knyazev's locally optimal conjugate gradients, for the shape whose driving work is the largest
// share of its resisting work.
double buckling_factor(const Problem& problem, const std::vector<double>& moved) {
    const ElementMesh& mesh = problem.mesh;
    const std::vector<std::uint8_t>& is_held = problem.on_nodes.is_held;
    const StressStiffness stresses(problem, moved);
    Multigrid multigrid(mesh, with_supports(mesh, problem.stiffness, is_held));
    const auto moved_by = [&](const std::function<double(int)>& force) {
        for (int i = 0; i < mesh.dofs(); ++i)
            multigrid.forces()[i] = is_held[i] != 0 ? 0 : static_cast<float>(force(i));
        const std::vector<float>& guess = multigrid.solve();
        Mode mode{Freedoms(guess.size()), Freedoms(guess.size()), {}};
        for (int i = 0; i < mesh.dofs(); ++i) mode.shape[i] = is_held[i] != 0 ? 0 : guess[i];
        subtract_forces(mesh, problem.stiffness, mode.shape, mode.resisting);
        for (double& resisting : mode.resisting) resisting = -resisting;
        mode.driving = stresses * mode.shape;
        return mode;
    };

    Random random(1);
    std::vector<Mode> modes;  // the best so far, the last step, and the next
    modes.push_back(moved_by([&](int) { return random.uniform(-1, 1); }));
    set_apart(modes[0], {});
    double share = work_between(modes[0].shape, modes[0].driving);
    for (int iteration = 0, calm = 0; iteration < 200 && calm < 4; ++iteration) {
        modes.push_back(
            moved_by([&](int i) { return modes[0].driving[i] - share * modes[0].resisting[i]; }));
        const int count = static_cast<int>(modes.size());
        Eigen::Matrix3d works = Eigen::Matrix3d::Zero();
        for (int a = 0; a < count; ++a) {
            if (a > 0) set_apart(modes[a], std::span(modes).first(a));
            for (int b = 0; b <= a; ++b)
                works(a, b) = works(b, a) = work_between(modes[a].shape, modes[b].driving);
        }
        if (count == 2) works(2, 2) = -works.norm();
        const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solved(works);
        const Eigen::Vector3d best = solved.eigenvectors().col(2);
        modes[1].mix(best(1), count == 2 ? 0 : best(2), modes.back());
        modes.resize(2);
        modes[0].mix(best(0), 1, modes[1]);
        set_apart(modes[0], {});
        calm = solved.eigenvalues()(2) - share < 1e-3 * std::abs(share) ? calm + 1 : 0;
        share = solved.eigenvalues()(2);
    }
    return share > 0 ? 1 / share : infinity;
}

}  // namespace porepath
