#include "elastic/hexahedron.hpp"

#include <numeric>

namespace porepath {

Point3 gauss_point(int corner) {
    const auto along = [&](int bit) {
        return 0.5 + ((corner & bit) != 0 ? 0.5 : -0.5) / std::sqrt(3.0);
    };
    return {along(1), along(2), along(4)};
}

Point3 corner_gradient(int corner, Point3 at, Point3 sides) {
    const auto weight = [&](int bit, double t) { return (corner & bit) != 0 ? t : 1 - t; };
    const auto slope = [&](int bit, double side) { return ((corner & bit) != 0 ? 1 : -1) / side; };
    return {slope(1, sides.x) * weight(2, at.y) * weight(4, at.z),
            weight(1, at.x) * slope(2, sides.y) * weight(4, at.z),
            weight(1, at.x) * weight(2, at.y) * slope(4, sides.z)};
}

Voigt strain_of_dof(int dof, Point3 at, Point3 sides) {
    const auto [dx, dy, dz] = corner_gradient(dof / 3, at, sides);
    if (dof % 3 == 0) return {dx, 0, 0, dy, dz, 0};
    return dof % 3 == 1 ? Voigt{0, dy, 0, dx, 0, dz} : Voigt{0, 0, dz, 0, dx, dy};
}

double work_of(const Voigt& stress, const Voigt& strain) {
    return std::inner_product(stress.begin(), stress.end(), strain.begin(), 0.0);
}

Voigt operator*(const Elasticity& law, const Voigt& strain) {
    Voigt stress{};
    for (int i = 0; i < 6; ++i) stress[i] = work_of(law[i], strain);
    return stress;
}

Elasticity orthotropic(Point3 moduli, double poisson) {
    const std::array roots{std::sqrt(moduli.x), std::sqrt(moduli.y), std::sqrt(moduli.z)};
    const double shear = 1 / (2 * (1 + poisson));
    const double lame = 2 * shear * poisson / (1 - 2 * poisson);
    Elasticity law{};
    for (int i = 0; i < 3; ++i) {
        for (int j = 0; j < 3; ++j) {
            law[i][j] = roots[i] * roots[j] * (lame + (i == j ? 2 * shear : 0));
            if (i < j) law[2 + i + j][2 + i + j] = roots[i] * roots[j] * shear;
        }
    }
    return law;
}

Voigt in_turned_axes(const Voigt& stress, double angle) {
    const double c = std::cos(angle);
    const double s = std::sin(angle);
    const auto [xx, yy, zz, xy, xz, yz] = stress;
    return {c * c * xx + s * s * yy + 2 * c * s * xy,
            s * s * xx + c * c * yy - 2 * c * s * xy,
            zz,
            c * s * (yy - xx) + (c * c - s * s) * xy,
            c * xz + s * yz,
            c * yz - s * xz};
}

// T law Tᵀ, where T turns a stress back.
Elasticity turned(const Elasticity& law, double angle) {
    Elasticity result = law;
    for (int side = 0; side < 2; ++side) {
        const Elasticity before = result;
        for (int i = 0; i < 6; ++i) {
            const Voigt row = in_turned_axes(before[i], -angle);
            for (int j = 0; j < 6; ++j) result[j][i] = row[j];
        }
    }
    return result;
}

ElementMatrix<double> element_stiffness(const Elasticity& law, Point3 sides) {
    const double share = sides.x * sides.y * sides.z / 8;
    ElementMatrix<double> matrix{};
    for (int point = 0; point < 8; ++point) {
        const Point3 at = gauss_point(point);
        for (int i = 0; i < element_dofs; ++i) {
            const Voigt stress = law * strain_of_dof(i, at, sides);
            for (int j = 0; j <= i; ++j)
                matrix[j][i] = matrix[i][j] += share * work_of(stress, strain_of_dof(j, at, sides));
        }
    }
    return matrix;
}

Voigt mean_strain(const ElementVector<double>& moved, Point3 sides) {
    const std::array lengths{sides.x, sides.y, sides.z};
    std::array<std::array<double, 3>, 3> slopes{};  // of each displacement, along each axis
    for (int i = 0; i < element_dofs; ++i) {
        for (int axis = 0; axis < 3; ++axis)
            slopes[i % 3][axis] += (i / 3 >> axis & 1) != 0 ? moved[i] : -moved[i];
    }
    const auto slope = [&](int of, int along) { return slopes[of][along] / (4 * lengths[along]); };
    return {slope(0, 0),
            slope(1, 1),
            slope(2, 2),
            slope(0, 1) + slope(1, 0),
            slope(0, 2) + slope(2, 0),
            slope(1, 2) + slope(2, 1)};
}

}  // namespace porepath
