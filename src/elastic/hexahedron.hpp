#pragma once

#include <array>

#include "geometry/point3.hpp"

// One voxel as a finite element with eight corners. Bits 0, 1 and 2 of a corner's number say
// whether it is at the high end along x, y and z.
namespace porepath {

/// A stress or a strain: xx, yy, zz, xy, xz, yz. Shear strains are angles, twice the tensor's.
using Voigt = std::array<double, 6>;

/// Hooke's law: each row gives one stress from the strains.
using Elasticity = std::array<Voigt, 6>;

Voigt operator*(const Elasticity& law, const Voigt& strain);

/// Of a material whose axes are x, y and z, in MPa. The shear moduli follow Huber's rule, which
/// makes it isotropic if the three moduli are equal.
Elasticity orthotropic(Point3 moduli, double poisson);

/// The same material, turned anticlockwise about z.
Elasticity turned(const Elasticity& law, double angle);

/// A stress as it is seen along axes that are turned anticlockwise about z.
Voigt in_turned_axes(const Voigt& stress, double angle);

constexpr int element_dofs = 24;  // x, y and z of each corner in turn

template <class Real>
using ElementVector = std::array<Real, element_dofs>;

template <class Real>
struct alignas(32) ElementMatrix : std::array<ElementVector<Real>, element_dofs> {};

/// Places in an element are shares of its sides. These eight integrate its energy exactly.
Point3 gauss_point(int corner);

/// Of the function that is 1 at one corner and 0 at the others.
Point3 corner_gradient(int corner, Point3 at, Point3 sides);

/// When one freedom moves by 1.
Voigt strain_of_dof(int dof, Point3 at, Point3 sides);

double work_of(const Voigt& stress, const Voigt& strain);

/// The forces on the corners for their displacements. It is symmetric.
ElementMatrix<double> element_stiffness(const Elasticity& law, Point3 sides);

/// The mean strain of an element whose corners have moved so.
Voigt mean_strain(const ElementVector<double>& moved, Point3 sides);

}  // namespace porepath
