#include "elastic/direct_solver.hpp"

#include <Eigen/SparseCholesky>

namespace porepath {

DirectSolver direct_solver(const ElementMesh& mesh, const Stiffness<float>& stiffness) {
    // Supports can leave degrees of freedom that move nothing, and rounding can make those
    // negative.
    constexpr double safety = 1 + 3e-7;
    std::vector<Eigen::Triplet<double>> entries;
    for (int element = 0; element < mesh.size(); ++element) {
        const auto [kind, scale] = stiffness.elements[element];
        const auto freedom = [&](int i) { return 3 * mesh.corners[element][i / 3] + i % 3; };
        for (int i = 0; i < element_dofs; ++i) {
            for (int j = 0; j < element_dofs; ++j) {
                if (freedom(i) >= freedom(j))
                    entries.emplace_back(freedom(i), freedom(j),
                                         1.0 * scale * stiffness.kinds[kind][i][j]);
            }
        }
    }
    Eigen::SparseMatrix<double> matrix(mesh.dofs(), mesh.dofs());
    matrix.setFromTriplets(entries.begin(), entries.end());
    for (int i = 0; i < mesh.dofs(); ++i) {
        double& diagonal = matrix.coeffRef(i, i);
        diagonal = diagonal > 0 ? safety * diagonal : 1;
    }
    const auto factors =
        std::make_shared<Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>>(matrix);
    return [factors](std::vector<float>& values) {
        Eigen::Map<Eigen::VectorXf> mapped(values.data(), std::ssize(values));
        const Eigen::VectorXd solution = factors->solve(Eigen::VectorXd(mapped.cast<double>()));
        mapped = solution.cast<float>();
    };
}

}  // namespace porepath
