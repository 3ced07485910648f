#pragma once

#include "geometry/point.hpp"

namespace porepath {

/// A place or a direction in space, in millimetres.
struct Point3 {
    double x = 0;
    double y = 0;
    double z = 0;

    friend bool operator==(Point3, Point3) = default;
};

inline Point3 operator+(Point3 a, Point3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Point3 operator-(Point3 a, Point3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Point3 operator*(double factor, Point3 a) {
    return {factor * a.x, factor * a.y, factor * a.z};
}

inline double dot(Point3 a, Point3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline double norm(Point3 a) { return std::sqrt(dot(a, a)); }
inline Point3 cross(Point3 a, Point3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// An axis-aligned box, empty until a point is added.
struct Box3 {
    Point3 low{infinity, infinity, infinity};
    Point3 high{-infinity, -infinity, -infinity};

    void add(Point3 p) {
        low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
    }
    Point3 size() const { return high - low; }
};

}  // namespace porepath
