#include "elastic/coarsen.hpp"

#include <bit>
#include <tuple>
#include <unordered_map>

#include "geometry/disjoint_sets.hpp"
#include "platform/parallel.hpp"

namespace porepath {
namespace {

/// The place in the coarse element of a corner of the child at one of its corners.
constexpr int place_in_parent(int child, int corner) {
    const auto spread = [](int bits) { return bits % 2 + 3 * (bits / 2 % 2) + 9 * (bits / 4); };
    return spread(child) + spread(corner);
}

/// For each place, the weight of each coarse corner.
constexpr auto corner_weights = [] {
    std::array<std::array<float, 8>, 27> weights{};
    for (int place = 0; place < 27; ++place) {
        for (int corner = 0; corner < 8; ++corner) {
            float weight = 1;
            for (int axis = 0, rest = place; axis < 3; ++axis, rest /= 3)
                weight *=
                    static_cast<float>((corner >> axis & 1) != 0 ? rest % 3 : 2 - rest % 3) / 2;
            weights[place][corner] = weight;
        }
    }
    return weights;
}();

using Family = std::array<ElementKind, 8>;  // with a scale of 0 where there is no child

struct FamilyHash {
    std::size_t operator()(const Family& family) const {
        std::size_t hash = 0;
        for (const ElementKind child : family)
            hash = (std::rotl(hash, 29) ^ std::bit_cast<std::uint64_t>(child)) * 0x9e3779b97f4a7c15;
        return hash;
    }
};

/// The transpose of the matrix times the interpolation onto one child.
template <class Real>
ElementMatrix<double> interpolated(const ElementMatrix<Real>& matrix, int child) {
    ElementMatrix<double> rows{};
    for (int corner = 0; corner < 8; ++corner) {
        for (int coarse = 0; coarse < 8; ++coarse) {
            const double weight = corner_weights[place_in_parent(child, corner)][coarse];
            for (int axis = 0; axis < 3 && weight > 0; ++axis) {
                for (int j = 0; j < element_dofs; ++j)
                    rows[3 * coarse + axis][j] += weight * matrix[3 * corner + axis][j];
            }
        }
    }
    for (int i = 0; i < element_dofs; ++i) {
        for (int j = 0; j < i; ++j) std::swap(rows[i][j], rows[j][i]);
    }
    return rows;
}

ElementMatrix<float> galerkin_matrix(const Family& family, const Stiffness<float>& fine) {
    ElementMatrix<double> sum{};
    for (int child = 0; child < 8; ++child) {
        const auto [kind, scale] = family[child];
        if (scale == 0) continue;
        const auto own = interpolated(interpolated(fine.kinds[kind], child), child);
        for (int i = 0; i < element_dofs; ++i) {
            for (int j = 0; j < element_dofs; ++j) sum[i][j] += scale * own[i][j];
        }
    }
    ElementMatrix<float> result;
    for (int i = 0; i < element_dofs; ++i) std::ranges::copy(sum[i], result[i].begin());
    return result;
}

}  // namespace

CoarseMesh::CoarseMesh(const ElementMesh& fine, const Stiffness<float>& fine_stiffness) {
    const std::vector<Children> children = group(fine);
    connect(fine, children);
    add_up(fine_stiffness, children);
}

// Children that touch share the node in the middle of the coarse cell.
std::vector<CoarseMesh::Children> CoarseMesh::group(const ElementMesh& fine) {
    std::vector<Children> children;
    std::vector<int> parent_at(fine.nodes, -1);
    for (int element = 0; element < fine.size(); ++element) {
        GridPlace cell = fine.cells[element];
        const int child = cell[0] % 2 + 2 * (cell[1] % 2) + 4 * (cell[2] % 2);
        int& parent = parent_at[fine.corners[element][7 - child]];
        // Two elements in one fine cell may share a corner, but cannot be one child.
        if (parent < 0 || children[parent][child] >= 0) {
            parent = mesh.size();
            for (std::uint16_t& index : cell) index /= 2;
            mesh.cells.push_back(cell);
            children.emplace_back().fill(-1);
        }
        children[parent][child] = element;
    }
    return children;
}

// Where two coarse elements share a fine node, they share the corners that it is interpolated from.
void CoarseMesh::connect(const ElementMesh& fine, const std::vector<Children>& children) {
    DisjointSets shared(8 * children.size());
    std::vector<int> owners(fine.nodes, -1);
    members_.reserve(fine.nodes);
    const auto meet = [&](int parent, int node, int place) {
        int& owner = owners[node];
        if (owner < 0) {
            owner = parent;
            members_.push_back({node, place});
        }
        if (owner == parent) return;
        int flipped = 0;
        for (int axis = 0; axis < 3; ++axis)
            flipped |= (mesh.cells[owner][axis] != mesh.cells[parent][axis] ? 1 : 0) << axis;
        for (int corner = 0; corner < 8; ++corner) {
            if (corner_weights[place][corner] > 0)
                shared.unite(8 * parent + corner, 8 * owner + (corner ^ flipped));
        }
    };
    for (int parent = 0; parent < mesh.size(); ++parent) {
        starts_.push_back(static_cast<int>(members_.size()));
        for (int child = 0; child < 8; ++child) {
            const int element = children[parent][child];
            for (int corner = 0; corner < 8 && element >= 0; ++corner)
                meet(parent, fine.corners[element][corner], place_in_parent(child, corner));
        }
    }
    starts_.push_back(fine.nodes);

    std::vector<int> numbers(8 * children.size(), -1);
    mesh.corners.resize(children.size());
    for (int i = 0; i < std::ssize(numbers); ++i) {
        int& number = numbers[shared.find(i)];
        if (number < 0) number = mesh.nodes++;
        mesh.corners[i / 8][i % 8] = number;
    }
}

void CoarseMesh::add_up(const Stiffness<float>& fine, const std::vector<Children>& children) {
    std::unordered_map<Family, int, FamilyHash> numbers;
    std::vector<const Family*> families;
    for (const Children& own : children) {
        Family family;
        for (int child = 0; child < 8; ++child)
            family[child] = own[child] < 0 ? ElementKind{0, 0} : fine.elements[own[child]];
        const auto [found, is_new] = numbers.try_emplace(family, families.size());
        if (is_new) families.push_back(&found->first);
        stiffness.elements.push_back({found->second});
    }
    stiffness.kinds.resize(families.size());
    for_each_index(static_cast<int>(families.size()), 64, [&](int kind) {
        stiffness.kinds[kind] = galerkin_matrix(*families[kind], fine);
    });
}

void CoarseMesh::interpolate(const std::vector<float>& coarse, std::vector<float>& fine) const {
    for_each_index(mesh.size(), 2048, [&](int element) {
        const ElementVector<float> own = mesh.at_corners(element, coarse.data());
        for (int i = starts_[element]; i < starts_[element + 1]; ++i) {
            const auto [node, place] = members_[i];
            std::array<float, 3> sum{};
            for (int corner = 0; corner < 8; ++corner) {
                for (int axis = 0; axis < 3; ++axis)
                    sum[axis] += corner_weights[place][corner] * own[3 * corner + axis];
            }
            std::ranges::copy(sum, &fine[3L * node]);
        }
    });
}

void CoarseMesh::gather(const std::vector<float>& fine, std::vector<float>& coarse) const {
    coarse.assign(mesh.dofs(), 0);
    mesh.for_slabs([&](int first, int end) {
        for (int element = first; element < end; ++element) {
            std::array<std::array<float, 8>, 3> sums{};
            for (int i = starts_[element]; i < starts_[element + 1]; ++i) {
                const auto [node, place] = members_[i];
                for (int axis = 0; axis < 3; ++axis) {
                    for (int corner = 0; corner < 8; ++corner)
                        sums[axis][corner] +=
                            corner_weights[place][corner] * fine[3L * node + axis];
                }
            }
            for (int corner = 0; corner < 8; ++corner) {
                for (int axis = 0; axis < 3; ++axis)
                    coarse[3L * mesh.corners[element][corner] + axis] += sums[axis][corner];
            }
        }
    });
}

}  // namespace porepath
