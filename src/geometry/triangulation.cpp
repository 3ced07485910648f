#include "geometry/triangulation.hpp"

#include <bit>

namespace porepath {
namespace {

struct Wall {
    int from;
    int to;
};

/// Inserts from coarse to fine, which keeps both the searches and the flips few.
std::vector<int> insert_all(Delaunay& mesh, const Polyline& points) {
    std::vector<int> vertices(points.size());
    vertices[0] = mesh.insert(points[0], 0);
    for (std::size_t step = std::bit_floor(points.size()); step > 0; step /= 2) {
        for (std::size_t i = step; i < points.size(); i += 2 * step) {
            vertices[i] = mesh.insert(points[i], vertices[i - step]);
        }
    }
    return vertices;
}

std::vector<Wall> insert_walls(Delaunay& mesh, const Island& island, double spacing) {
    Polyline points;
    std::vector<Wall> walls;
    for (const Ring& ring : island.rings) {
        const int first = static_cast<int>(points.size());
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const Segment side = edge(ring, i);
            const int count = static_cast<int>(side.length() / spacing) + 1;
            for (int k = 0; k < count; ++k) {
                const int index = static_cast<int>(points.size());
                walls.push_back({index, index + 1});
                points.push_back(side.at(static_cast<double>(k) / count));
            }
        }
        walls.back().to = first;
    }
    const std::vector<int> vertices = insert_all(mesh, points);
    for (Wall& wall : walls) wall = {vertices[wall.from], vertices[wall.to]};
    return walls;
}

/// Halves the walls that are no edge of the mesh, or whose triangle has its circumcentre outside.
bool refine(Delaunay& mesh, std::vector<Wall>& walls, double spacing) {
    const std::size_t before = walls.size();
    for (std::size_t i = 0; i < walls.size();) {
        const auto [from, to] = walls[i];
        const Point a = mesh.point(from);
        const Point b = mesh.point(to);
        const int side = mesh.edge_towards(from, to);
        const Point apex = mesh.point(mesh.apex(side));
        const bool missing = mesh.head(side) != to;
        const bool obtuse = dot(a - apex, b - apex) < 0;
        if ((missing || obtuse) && distance(a, b) > spacing / (missing ? 100 : 5)) {
            walls[i].to = mesh.insert(lerp(a, b, 0.5), from);
            walls.push_back({walls[i].to, to});
        } else {
            ++i;
        }
    }
    return walls.size() > before;
}

std::vector<char> enclosed(const Delaunay& mesh, const std::vector<Wall>& walls) {
    // A wall that is still missing, where rings touch, takes the nearest way round.
    std::vector<int> rise(mesh.half_edges());
    for (auto [from, to] : walls) {
        while (from != to) {
            const int side = mesh.edge_towards(from, to);
            --rise[side];
            ++rise[mesh.twin(side)];
            from = mesh.head(side);
        }
    }

    int frame = 0;
    while (mesh.twin(frame) != Delaunay::none) ++frame;
    std::vector<char> inside(mesh.half_edges() / 3);
    std::vector<char> seen(inside.size());
    std::vector<std::pair<int, int>> open{{frame / 3, 0}};
    seen[frame / 3] = 1;
    while (!open.empty()) {
        const auto [triangle, winding] = open.back();
        open.pop_back();
        inside[triangle] = static_cast<char>(winding > 0);
        for (int side = 3 * triangle; side < 3 * triangle + 3; ++side) {
            const int other = mesh.twin(side);
            if (other == Delaunay::none || seen[other / 3] != 0) continue;
            seen[other / 3] = 1;
            open.emplace_back(other / 3, winding + rise[side]);
        }
    }
    return inside;
}

}  // namespace

Triangulation triangulate(const Island& island, double spacing) {
    Delaunay mesh(bounds(island.outline()));
    std::vector<Wall> walls = insert_walls(mesh, island, spacing);
    while (refine(mesh, walls, spacing)) {
    }
    std::vector<char> inside = enclosed(mesh, walls);
    return {std::move(mesh), std::move(inside)};
}

}  // namespace porepath
