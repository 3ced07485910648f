// Prints the demo's part as ASCII STL: a disc full of sealed round pores.

#include <fmt/core.h>

#include <vector>

#include "geometry/point3.hpp"
#include "geometry/random.hpp"

namespace {

using namespace porepath;

constexpr double disc_radius = 20;
constexpr double disc_height = 6;
constexpr double thinnest_wall = 1.8;
constexpr double skin = 0.6;  // over and under the pores

struct Pore {
    Point3 centre;
    double radius = 0;
};

// Large pores go first, and smaller ones find room between them.
std::vector<Pore> scatter_pores() {
    constexpr int tries = 5000;
    Random random(1);
    std::vector<Pore> pores;
    for (int i = 0; i < tries; ++i) {
        const double radius = std::lerp(2.4, 1.2, static_cast<double>(i) / tries);
        const double reach = disc_radius - thinnest_wall - radius;
        const Point3 centre{random.uniform(-reach, reach), random.uniform(-reach, reach),
                            random.uniform(skin + radius, disc_height - skin - radius)};
        const bool has_room = std::ranges::all_of(pores, [&](const Pore& other) {
            return norm(centre - other.centre) > radius + other.radius + thinnest_wall;
        });
        if (has_room && std::hypot(centre.x, centre.y) < reach) pores.push_back({centre, radius});
    }
    return pores;
}

void print_facet(Point3 a, Point3 b, Point3 c) {
    const Point3 normal = cross(b - a, c - a);
    const double size = norm(normal);
    if (size == 0) return;
    fmt::print("facet normal {:.4f} {:.4f} {:.4f}\nouter loop\n", normal.x / size, normal.y / size,
               normal.z / size);
    for (const Point3 p : {a, b, c}) fmt::print("vertex {:.5f} {:.5f} {:.5f}\n", p.x, p.y, p.z);
    fmt::print("endloop\nendfacet\n");
}

// Turns a profile of (radius, height) about an upright axis. The material is on its left.
void print_turned(const std::vector<Point>& profile, Point3 origin, int steps) {
    const auto at = [&](std::size_t i, int step) {
        const double angle = 2 * pi * (step % steps) / steps;
        const auto [radius, height] = profile[i];
        return origin + Point3{radius * std::cos(angle), radius * std::sin(angle), height};
    };
    for (std::size_t i = 1; i < profile.size(); ++i) {
        for (int step = 0; step < steps; ++step) {
            print_facet(at(i - 1, step), at(i - 1, step + 1), at(i, step + 1));
            print_facet(at(i - 1, step), at(i, step + 1), at(i, step));
        }
    }
}

void print_pore(const Pore& pore) {
    constexpr int steps = 16;
    std::vector<Point> profile;
    for (int i = 0; i <= steps; ++i) {
        const double angle = pi * i / steps;
        profile.push_back(pore.radius * Point{i == steps ? 0 : std::sin(angle), std::cos(angle)});
    }
    print_turned(profile, pore.centre, 2 * steps);
}

}  // namespace

int main() {
    fmt::print("solid porous disc\n");
    print_turned({{0, 0}, {disc_radius, 0}, {disc_radius, disc_height}, {0, disc_height}}, {}, 180);
    for (const Pore& pore : scatter_pores()) print_pore(pore);
    fmt::print("endsolid porous disc\n");
}
