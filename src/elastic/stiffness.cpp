#include "elastic/stiffness.hpp"

#include <cstring>
#include <map>

#include "geometry/vectorised.hpp"

namespace porepath {
namespace {

/// The solver spends most of its time here. The sums stay in vector registers.
template <class Real>
void subtract_in_range(const ElementMesh& mesh, const Stiffness<Real>& stiffness, const Real* moved,
                       Real* forces, int first, int end) {
    using Lanes [[gnu::vector_size(32), gnu::may_alias]] = Real;
    constexpr int vectors = sizeof(ElementVector<Real>) / sizeof(Lanes);
    for (int element = first; element < end; ++element) {
        const auto [kind, scale] = stiffness.elements[element];
        const std::array<int, 8>& corners = mesh.corners[element];
        const auto* columns = reinterpret_cast<const Lanes*>(&stiffness.kinds[kind]);
        Lanes sums[vectors] = {};
#pragma GCC unroll 8
        for (int corner = 0; corner < 8; ++corner, columns += 3 * vectors) {
            const Real* own = moved + 3L * corners[corner];
#pragma GCC unroll 6
            for (int k = 0; k < vectors; ++k) {
                sums[k] += own[0] * columns[k] + own[1] * columns[vectors + k] +
                           own[2] * columns[2 * vectors + k];
            }
        }
        for (Lanes& sum : sums) sum *= static_cast<Real>(scale);
        ElementVector<Real> result;
        std::memcpy(result.data(), sums, sizeof(sums));
#pragma GCC unroll 8
        for (int corner = 0; corner < 8; ++corner) {
            Real* own = forces + 3L * corners[corner];
            for (int axis = 0; axis < 3; ++axis) own[axis] -= result[3 * corner + axis];
        }
    }
}

POREPATH_VECTORISED
void subtract_floats(const ElementMesh& mesh, const Stiffness<float>& stiffness, const float* moved,
                     float* forces, int first, int end) {
    subtract_in_range(mesh, stiffness, moved, forces, first, end);
}

POREPATH_VECTORISED
void subtract_doubles(const ElementMesh& mesh, const Stiffness<double>& stiffness,
                      const double* moved, double* forces, int first, int end) {
    subtract_in_range(mesh, stiffness, moved, forces, first, end);
}

/// `held` has a bit for each freedom.
ElementMatrix<float> without_dofs(const ElementMatrix<double>& matrix, int held) {
    ElementMatrix<float> result{};
    for (int i = 0; i < element_dofs; ++i) {
        for (int j = 0; j < element_dofs; ++j) {
            if (((held >> i | held >> j) & 1) == 0) result[i][j] = static_cast<float>(matrix[i][j]);
        }
    }
    return result;
}

}  // namespace

void subtract_forces(const ElementMesh& mesh, const Stiffness<float>& stiffness,
                     const std::vector<float>& moved, std::vector<float>& forces) {
    mesh.for_slabs([&](int first, int end) {
        subtract_floats(mesh, stiffness, moved.data(), forces.data(), first, end);
    });
}

void subtract_forces(const ElementMesh& mesh, const Stiffness<double>& stiffness,
                     const std::vector<double>& moved, std::vector<double>& forces) {
    mesh.for_slabs([&](int first, int end) {
        subtract_doubles(mesh, stiffness, moved.data(), forces.data(), first, end);
    });
}

Stiffness<float> with_supports(const ElementMesh& mesh, const Stiffness<double>& stiffness,
                               const std::vector<std::uint8_t>& is_held) {
    Stiffness<float> result{{}, stiffness.elements};
    std::map<std::pair<int, int>, int> numbers;
    for (int element = 0; element < mesh.size(); ++element) {
        const auto flags = mesh.at_corners(element, is_held.data());
        int held = 0;
        for (int i = 0; i < element_dofs; ++i) held |= flags[i] << i;
        int& kind = result.elements[element].kind;
        const auto [found, is_new] = numbers.try_emplace({kind, held}, numbers.size());
        if (is_new) result.kinds.push_back(without_dofs(stiffness.kinds[kind], held));
        kind = found->second;
    }
    return result;
}

}  // namespace porepath
