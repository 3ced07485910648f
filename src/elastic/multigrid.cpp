#include "elastic/multigrid.hpp"

#include "geometry/random.hpp"
#include "platform/sums.hpp"

namespace porepath {
namespace {

constexpr int most_direct_nodes = 400;
constexpr int fine_steps = 2;
constexpr int coarse_steps = 3;
constexpr int coarse_visits = 2;  // a W-cycle, which takes half the iterations of a V

/// By the power method, which comes from below.
double largest_eigenvalue(const ElementMesh& mesh, const Stiffness<float>& stiffness,
                          const std::vector<float>& inverse_diagonal) {
    Random random(1);
    std::vector<float> moved(inverse_diagonal.size());
    for (std::size_t i = 0; i < moved.size(); ++i)
        moved[i] = std::sqrt(inverse_diagonal[i]) * static_cast<float>(random.uniform(-1, 1));
    double value = 1;
    for (int round = 0; round < 12; ++round) {
        std::vector<float> forces(moved.size());
        subtract_forces(mesh, stiffness, moved, forces);
        const double before = sum_of(mesh.dofs(), [&](int i) { return -moved[i] * forces[i]; });
        const double after = sum_of(mesh.dofs(), [&](int i) {
            moved[i] = inverse_diagonal[i] * forces[i] / static_cast<float>(value);
            return value * moved[i] * forces[i];
        });
        if (before > 0) value = after / before;
    }
    return value;
}

}  // namespace

void Multigrid::Level::prepare() {
    for (std::vector<float>* values : {&forces, &moved, &step, &inverse_diagonal})
        values->resize(mesh.dofs());
    mesh.for_slabs([&](int first, int end) {
        for (int element = first; element < end; ++element) {
            const auto [kind, scale] = stiffness.elements[element];
            for (int i = 0; i < element_dofs; ++i)
                inverse_diagonal[3L * mesh.corners[element][i / 3] + i % 3] +=
                    scale * stiffness.kinds[kind][i][i];
        }
    });
    for (float& value : inverse_diagonal) value = value > 0 ? 1 / value : 0;
    const auto bound =
        static_cast<float>(1.15 * largest_eigenvalue(mesh, stiffness, inverse_diagonal));
    for (float& value : inverse_diagonal) value /= bound;
}

// Chebyshev's iteration of the fourth kind, which needs no lower bound on the eigenvalues.
void Multigrid::Level::smooth(int steps) {
    for (int k = 0; k < steps; ++k) {
        if (k > 0) balance();
        const auto kept = static_cast<float>(k == 0 ? 0 : (2.0 * k - 1) / (2 * k + 3));
        const auto fresh = static_cast<float>((8.0 * k + 4) / (2 * k + 3));
        for_each_index(mesh.dofs(), dofs_per_task, [=, this](int i) {
            moved[i] += step[i] = kept * step[i] + fresh * inverse_diagonal[i] * forces[i];
        });
    }
}

Multigrid::Multigrid(const ElementMesh& mesh, Stiffness<float> stiffness)
    : finest_(std::move(stiffness)), levels_{{mesh, finest_}} {
    const auto can_shrink = [](const ElementMesh& last) {
        return last.nodes > most_direct_nodes &&
               std::ranges::any_of(last.cells, [](GridPlace cell) { return cell != GridPlace{}; });
    };
    while (can_shrink(levels_.back().mesh)) {
        const CoarseMesh& next =
            coarse_.emplace_back(levels_.back().mesh, levels_.back().stiffness);
        levels_.push_back({next.mesh, next.stiffness});
    }
    for (Level& level : levels_) level.prepare();
    coarsest_ = direct_solver(levels_.back().mesh, levels_.back().stiffness);
}

const std::vector<float>& Multigrid::solve() {
    cycle(0);
    return levels_.front().moved;
}

void Multigrid::cycle(std::size_t depth) {
    Level& level = levels_[depth];
    if (depth == coarse_.size()) return coarsest_(level.moved = level.forces);

    Level& below = levels_[depth + 1];
    const int steps = depth == 0 ? fine_steps : coarse_steps;
    std::ranges::fill(level.moved, 0);
    level.smooth(steps);
    for (int visit = 0; visit < (depth == 0 ? 1 : coarse_visits); ++visit) {
        level.balance();
        coarse_[depth].gather(level.forces, below.forces);
        cycle(depth + 1);
        coarse_[depth].interpolate(below.moved, level.step);
        for_each_index(level.mesh.dofs(), dofs_per_task,
                       [&](int i) { level.moved[i] += level.step[i]; });
        level.balance();
        level.smooth(steps);
    }
}

}  // namespace porepath
