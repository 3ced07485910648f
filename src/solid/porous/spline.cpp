#include "solid/porous/spline.hpp"

namespace porepath {

Basis Spline::basis(double place, int count) const {
    const double knot = place - (degree - 1) / 2.0;
    Basis result{std::clamp(static_cast<int>(knot), 0, count - degree - 1), {1}};
    const double t = knot - result.first;
    // Cox and de Boor's recursion, on knots one apart.
    for (int order = 1; order <= degree; ++order) {
        const double scale = 1.0 / order;
        double carried = 0;
        for (int i = 0; i < order; ++i) {
            const double share = result.weights[i] * scale;
            result.weights[i] = carried + (i + 1 - t) * share;
            carried = (t + order - i - 1) * share;
        }
        result.weights[order] = carried;
    }
    return result;
}

Box3 Spline::domain() const {
    const double rim = (degree - 1) / 2.0;
    return {origin + cell * Point3{rim, rim, rim},
            origin + cell * Point3{counts[0] - 1 - rim, counts[1] - 1 - rim, counts[2] - 1 - rim}};
}

double Spline::distance(Point3 p) const {
    const auto [low, high] = domain();
    const Point3 within{std::clamp(p.x, low.x, high.x), std::clamp(p.y, low.y, high.y),
                        std::clamp(p.z, low.z, high.z)};
    double sum = 0;
    for_terms(within, [&](int index, double weight) { sum += weight * coefficients[index]; });
    return sum * unit + norm(p - within);
}

}  // namespace porepath
