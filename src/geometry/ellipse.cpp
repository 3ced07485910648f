#include "geometry/ellipse.hpp"

#include <Eigen/Core>
#include <Eigen/LU>

#include "geometry/polygon.hpp"

namespace porepath {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;

/// The (a, b, c) with the least v' S v for which 4ac - b^2 = 1.
Vector3d least_constrained(Matrix3d scatter) {
    Matrix3d constraint;
    constraint << 0, 0, 2, 0, -1, 0, 2, 0, 0;
    scatter += 1e-10 * scatter.trace() * Matrix3d::Identity();  // points on an exact ellipse
    // The answer is the eigenvector of this matrix's one positive eigenvalue. The shift makes that
    // the largest in size, so squaring singles it out.
    Matrix3d power = scatter.inverse() * constraint;
    power += power.norm() * Matrix3d::Identity();
    for (int i = 0; i < 24; ++i) power = (power * power).normalized();
    Eigen::Index column = 0;
    power.colwise().squaredNorm().maxCoeff(&column);
    return power(0, column) < 0 ? Vector3d(-power.col(column)) : Vector3d(power.col(column));
}

}  // namespace

std::optional<Ellipse> fit_ellipse(const std::vector<Point>& points) {
    const Box box = bounds(points);
    const double scale = norm(box.size());
    Matrix3d square = Matrix3d::Zero();
    Matrix3d mixed = Matrix3d::Zero();
    Matrix3d linear = Matrix3d::Zero();
    for (const Point point : points) {
        const Point p = (point - box.centre()) / scale;
        const Vector3d second(p.x * p.x, p.x * p.y, p.y * p.y);
        const Vector3d first(p.x, p.y, 1);
        square += second * second.transpose();
        mixed += second * first.transpose();
        linear += first * first.transpose();
    }

    // The best linear terms follow from the square ones, which leaves three unknowns.
    const Matrix3d to_linear = -linear.inverse() * mixed.transpose();
    const Vector3d q = least_constrained(square + mixed * to_linear);
    const Vector3d l = to_linear * q;
    const Point centre = Point{q[1] * l[1] - 2 * q[2] * l[0], q[1] * l[0] - 2 * q[0] * l[1]} /
                         (4 * q[0] * q[2] - q[1] * q[1]);
    const double depth = -(l[2] + (l[0] * centre.x + l[1] * centre.y) / 2);
    const double spread = std::hypot(q[0] - q[2], q[1]);
    const double angle = std::atan2(-q[1], q[2] - q[0]) / 2;
    const Ellipse ellipse{box.centre() + scale * centre,
                          {std::cos(angle), std::sin(angle)},
                          scale * std::sqrt(2 * depth / (q[0] + q[2] - spread)),
                          scale * std::sqrt(2 * depth / (q[0] + q[2] + spread))};
    if (!std::isfinite(ellipse.major) || !(ellipse.minor > 0)) return std::nullopt;
    return ellipse;
}

double distance(const Ellipse& ellipse, Point p) {
    const double a = ellipse.major;
    const double b = ellipse.minor;
    const Point goal{std::abs(dot(ellipse.axis, p - ellipse.centre)),
                     std::abs(cross(ellipse.axis, p - ellipse.centre))};
    // Each step moves to the nearest point of the circle of curvature.
    Point phase = unit({1, 1});
    for (int i = 0; i < 5; ++i) {
        const Point pivot = (a * a - b * b) * Point{phase.x * phase.x * phase.x / a,
                                                    -phase.y * phase.y * phase.y / b};
        const Point foot =
            pivot + distance(Point{a * phase.x, b * phase.y}, pivot) * unit(goal - pivot);
        phase = unit({std::max(foot.x / a, 1e-12), std::max(foot.y / b, 1e-12)});
    }
    return distance(goal, Point{a * phase.x, b * phase.y});
}

}  // namespace porepath
