#include "geometry/triangulation.hpp"

#include <bit>
#include <utility>

#include "geometry/lookup/cell_grid.hpp"
#include "platform/parallel.hpp"

namespace porepath {
namespace {

struct Wall {
    int from;
    int to;
};

/// Inserts from coarse to fine, which keeps both the searches and the flips few. The finest steps
/// take a stretch of the points at a time, whose triangles then stay in the cache.
std::vector<int> insert_all(Delaunay& mesh, const Polyline& points) {
    constexpr std::size_t stretch = 8192;
    constexpr std::size_t first_fine_step = 8;
    std::vector<int> vertices(points.size());
    const auto insert = [&](std::size_t first, std::size_t end, std::size_t step) {
        for (std::size_t i = first + step; i < std::min(end, points.size()); i += 2 * step)
            vertices[i] = mesh.insert(points[i], vertices[i - step]);
    };
    vertices[0] = mesh.insert(points[0], 0);
    for (std::size_t step = std::bit_floor(points.size()); step > first_fine_step; step /= 2)
        insert(0, points.size(), step);
    for (std::size_t first = 0; first < points.size(); first += stretch) {
        for (std::size_t step = first_fine_step; step > 0; step /= 2)
            insert(first, first + stretch, step);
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
    mesh.reserve(points.size() * 5 / 4 + 4);
    const std::vector<int> vertices = insert_all(mesh, points);
    for (Wall& wall : walls) wall = {vertices[wall.from], vertices[wall.to]};
    return walls;
}

/// Whether the wall is no edge of the mesh, or its triangle has the circumcentre outside.
bool needs_halving(const Delaunay& mesh, Wall wall, double spacing) {
    const Point a = mesh.point(wall.from);
    const Point b = mesh.point(wall.to);
    const int side = mesh.edge_towards(wall.from, wall.to);
    const bool missing = mesh.head(side) != wall.to;
    return (missing || mesh.is_obtuse(side)) && distance(a, b) > spacing / (missing ? 100 : 5);
}

/// False if no wall needs halving.
bool refine(Delaunay& mesh, std::vector<Wall>& walls, double spacing) {
    std::vector<int> suspects =
        gather_ranges<int>(static_cast<int>(walls.size()), items_per_task,
                           [&](int first, int end, std::vector<int>& found) {
                               for (int i = first; i < end; ++i) {
                                   if (needs_halving(mesh, walls[i], spacing)) found.push_back(i);
                               }
                           });
    for (std::size_t k = 0; k < suspects.size(); ++k) {
        for (const int i = suspects[k]; needs_halving(mesh, walls[i], spacing);) {
            const auto [from, to] = walls[i];
            walls[i].to = mesh.insert(lerp(mesh.point(from), mesh.point(to), 0.5), from);
            suspects.push_back(static_cast<int>(walls.size()));
            walls.push_back({walls[i].to, to});
        }
    }
    return !suspects.empty();
}

std::vector<char> enclosed(const Delaunay& mesh, const std::vector<Wall>& walls) {
    // A wall that is still missing, where rings touch, takes the nearest way round.
    const auto follow = [&](int first, int end, std::vector<int>& sides) {
        for (int i = first; i < end; ++i) {
            for (int from = walls[i].from; from != walls[i].to; from = mesh.head(sides.back()))
                sides.push_back(mesh.edge_towards(from, walls[i].to));
        }
    };
    std::vector<int> rise(mesh.half_edges());
    for (const int side :
         gather_ranges<int>(static_cast<int>(walls.size()), items_per_task, follow)) {
        --rise[side];
        ++rise[mesh.twin(side)];
    }

    int frame = 0;
    while (mesh.twin(frame) != Delaunay::none) ++frame;
    std::vector<char> inside(mesh.half_edges() / 3);
    std::vector<char> seen(inside.size());
    std::vector<std::pair<int, int>> reached{{frame / 3, 0}};
    reached.reserve(inside.size());
    seen[frame / 3] = 1;
    for (std::size_t i = 0; i < reached.size(); ++i) {
        const auto [triangle, winding] = reached[i];
        inside[triangle] = static_cast<char>(winding > 0);
        for (int side = 3 * triangle; side < 3 * triangle + 3; ++side) {
            const int other = mesh.twin(side);
            if (other == Delaunay::none || seen[other / 3] != 0) continue;
            seen[other / 3] = 1;
            reached.emplace_back(other / 3, winding + rise[side]);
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

int number_along_axis(Triangulation& triangles) {
    constexpr int none = -1;
    const Delaunay& mesh = triangles.mesh;
    Box frame;
    for (int corner = 0; corner < 4; ++corner) frame.add(mesh.point(corner));
    const CellGrid grid(frame, 0, triangles.inside.size() / 8192);
    std::vector<int> square_of(triangles.inside.size(), none);  // until it is reached
    const CellLists squares(grid.cells(), square_of.size(), [&](int triangle, auto enter) {
        if (triangles.inside[triangle] == 0) return;
        square_of[triangle] = grid.cell_at(mesh.point(mesh.tail(3 * triangle)));
        enter(square_of[triangle]);
    });

    std::vector<int> order;
    order.reserve(square_of.size());
    std::vector<int> pending;
    for (const int root : squares.items) {
        const int square = std::exchange(square_of[root], none);
        if (square != none) pending.push_back(root);
        while (!pending.empty()) {
            const int triangle = order.emplace_back(pending.back());
            pending.pop_back();
            for (int side = 3 * triangle; side < 3 * triangle + 3; ++side) {
                const int other = mesh.twin(side) / 3;
                if (square_of[other] != square) continue;
                square_of[other] = none;
                pending.push_back(other);
            }
        }
    }
    const int count = static_cast<int>(order.size());
    for (int triangle = 0; triangle < std::ssize(square_of); ++triangle) {
        if (std::exchange(triangles.inside[triangle], static_cast<char>(triangle < count)) == 0)
            order.push_back(triangle);
    }
    triangles.mesh.renumber(order);
    return count;
}

}  // namespace porepath
