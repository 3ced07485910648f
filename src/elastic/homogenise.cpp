#include "elastic/homogenise.hpp"

#include <Eigen/LU>
#include <numeric>

#include "elastic/grid_error.hpp"

namespace porepath {
namespace {

using Matrix6 = Eigen::Matrix<double, 6, 6>;

/// How a place moves when one of the six strains is 1.
std::array<double, 3> strained(int strain, Point3 p) {
    const std::array<std::array<double, 3>, 6> moves{{{p.x, 0, 0},
                                                      {0, p.y, 0},
                                                      {0, 0, p.z},
                                                      {p.y / 2, p.x / 2, 0},
                                                      {p.z / 2, 0, p.x / 2},
                                                      {0, p.z / 2, p.y / 2}}};
    return moves.at(strain);
}

/// A weak spring from each node to its place, which holds what nothing else does.
Stiffness<double> tethered(Stiffness<double> stiffness) {
    for (ElementMatrix<double>& matrix : stiffness.kinds) {
        for (int i = 0; i < element_dofs; ++i) matrix[i][i] *= 1 + 2e-6;
    }
    return stiffness;
}

ElementVector<double> times(const ElementMatrix<double>& matrix,
                            const ElementVector<double>& moved) {
    ElementVector<double> forces{};
    for (int j = 0; j < element_dofs; ++j) {
        for (int i = 0; i < element_dofs; ++i) forces[i] += matrix[j][i] * moved[j];
    }
    return forces;
}

/// What is left at each node when every element moves as `even`. Empty if that is in balance.
std::vector<double> unbalanced(const Problem& problem, const ElementVector<double>& even,
                               const std::vector<std::uint8_t>& is_held) {
    std::vector<ElementVector<double>> of_kinds;
    for (const ElementMatrix<double>& matrix : problem.stiffness.kinds)
        of_kinds.push_back(times(matrix, even));
    std::vector<double> forces(problem.mesh.dofs());
    for (int element = 0; element < problem.mesh.size(); ++element) {
        const auto [kind, fill] = problem.stiffness.elements[element];
        for (int i = 0; i < element_dofs; ++i) {
            const int freedom = 3 * problem.mesh.corners[element][i / 3] + i % 3;
            if (is_held[freedom] == 0) forces[freedom] -= fill * of_kinds[kind][i];
        }
    }
    const double noise = 1e-9 * std::ranges::max(of_kinds[0]);
    if (std::ranges::all_of(forces, [&](double force) { return std::abs(force) < noise; }))
        forces.clear();
    return forces;
}

Matrix6 matrix_of(const Elasticity& law) {
    Matrix6 matrix;
    for (int i = 0; i < 36; ++i) matrix(i / 6, i % 6) = law[i / 6][i % 6];
    return matrix;
}

/// The inverse, of a law that may have no stiffness in some way.
Matrix6 compliance_of(const Elasticity& law) {
    const Matrix6 matrix = matrix_of(law);
    return (matrix + (1e-9 * matrix.trace() + 1e-30) * Matrix6::Identity()).inverse();
}

}  // namespace

Homogenised homogenise(const Problem& problem, bool is_periodic,
                       const std::function<void(double share_done)>& on_progress) {
    const ElementMesh& mesh = problem.mesh;
    std::vector<std::uint8_t> is_held(mesh.dofs());
    if (!is_periodic) {
        const std::vector<GridPlace> places = mesh.node_places();
        for (int i = 0; i < mesh.dofs(); ++i) {
            const GridPlace at = places[i / 3];
            for (int axis = 0; axis < 3; ++axis)
                is_held[i] |= at[axis] % problem.counts[axis] == 0 ? 1 : 0;
        }
    }
    Homogenised found;
    const Stiffness<double> stiffness = tethered(problem.stiffness);
    std::array<ElementVector<double>, 6> even{};
    std::array<std::vector<double>, 6> departures;
    for (int strain = 0; strain < 6; ++strain) {
        for (int i = 0; i < element_dofs; ++i) {
            const auto bit = [&](int axis) {
                return static_cast<std::uint16_t>(i / 3 >> axis & 1);
            };
            even[strain][i] = strained(strain, problem.place({bit(0), bit(1), bit(2)}))[i % 3];
        }
        departures[strain].resize(mesh.dofs());
        std::vector<double> forces = unbalanced(problem, even[strain], is_held);
        if (forces.empty()) continue;
        const auto report = [&](double share) { on_progress((strain + share) / 6); };
        Equilibrium solution =
            solve(mesh, stiffness, {is_held, departures[strain], std::move(forces)},
                  {.tolerance = 1e-6, .on_progress = report});
        found.iterations += solution.iterations;
        departures[strain] = std::move(solution.moved);
    }

    const double volume = problem.pitch.x * problem.pitch.y * problem.pitch.z * problem.counts[0] *
                          problem.counts[1] * problem.counts[2];
    for (int element = 0; element < mesh.size(); ++element) {
        const auto [kind, fill] = problem.stiffness.elements[element];
        std::array<ElementVector<double>, 6> moved = even;
        for (int a = 0; a < 6; ++a) {
            const ElementVector<double> more = mesh.at_corners(element, departures[a].data());
            for (int i = 0; i < element_dofs; ++i) moved[a][i] += more[i];
            const ElementVector<double> forces = times(problem.stiffness.kinds[kind], moved[a]);
            for (int b = 0; b <= a; ++b)
                found.law[b][a] = found.law[a][b] +=
                    fill / volume *
                    std::inner_product(forces.begin(), forces.end(), moved[b].begin(), 0.0);
        }
    }
    // An even strain has no error, so the departure has all of it.
    const int stiffest =
        std::max({0, 1, 2}, [&](int a, int b) { return found.law[a][a] < found.law[b][b]; });
    found.error = grid_error(
        problem,
        {std::move(departures[stiffest]),
         std::max(found.law[stiffest][stiffest], 1e-4 * problem.materials[0].moduli.x) * volume},
        false);
    return found;
}

Voigt moduli_of(const Elasticity& law) {
    const Matrix6 compliance = compliance_of(law);
    Voigt moduli{};
    for (int i = 0; i < 6; ++i) moduli[i] = 1 / compliance(i, i);
    return moduli;
}

double anisotropy_of(const Elasticity& law) {
    const auto sums = [](const Matrix6& m) {
        return std::array{m(0, 0) + m(1, 1) + m(2, 2), m(0, 1) + m(0, 2) + m(1, 2),
                          m(3, 3) + m(4, 4) + m(5, 5)};
    };
    const auto [a, b, c] = sums(matrix_of(law));
    const auto [p, q, r] = sums(compliance_of(law));
    const double bulk_ratio = (a + 2 * b) / 9 * (p + 2 * q);
    const double shear_ratio = (a - b + 3 * c) / 15 * (4 * p - 4 * q + 3 * r) / 15;
    return std::max(0.0, 5 * shear_ratio + bulk_ratio - 6);
}

}  // namespace porepath
