#include "plan/skeleton/skeleton.hpp"

#include <array>

#include "geometry/cell_grid.hpp"
#include "geometry/triangulation.hpp"

namespace porepath {
namespace {

constexpr int none = Skeleton::none;

/// A triangle gives a node, and each of its corners a spoke.
class SkeletonBuilder {
public:
    SkeletonBuilder(const Island& island, double spacing)
        : triangles_(triangulate(island, spacing)),
          tolerance_(spacing / 25),
          walls_(mesh_.vertices()),
          node_of_(mesh_.half_edges() / 3, none) {}

    Skeleton run() && {
        // A foot on a slit of no width has no walls, and is one itself.
        for (int vertex = 0; vertex < mesh_.vertices(); ++vertex)
            walls_[vertex].fill({mesh_.point(vertex), mesh_.point(vertex)});
        std::vector<int> walls;
        std::vector<int> chords;
        const std::vector<int> triangles = triangles_by_place();
        for (const int triangle : triangles) {
            for (int side = 3 * triangle; side < 3 * triangle + 3; ++side)
                (triangles_.is_wall(side) ? walls : chords).push_back(side);
        }
        for (const int side : walls)
            walls_[mesh_.tail(side)][0] = walls_[mesh_.head(side)][1] = triangles_.segment(side);
        for (const int triangle : triangles) add_node(3 * triangle);
        for (const int side : chords) link(side);
        for (const int side : walls) link(side);
        for (const int side : walls) collapse_if_obtuse(side);
        for (const int side : walls) recentre(side);
        for (const int side : chords) {
            if (side < mesh_.twin(side)) refine(spoke_of(side), side);
        }
        return std::move(skeleton_);
    }

private:
    /// In this order, nodes that are near each other are near in memory too.
    std::vector<int> triangles_by_place() const {
        Box box;
        for (int corner = 0; corner < 4; ++corner) box.add(mesh_.point(corner));
        const CellGrid grid(box, 0, node_of_.size() / 64 + 1);
        std::vector<std::pair<int, int>> entries;
        for (int side = 0; side < mesh_.half_edges(); side += 3) {
            if (triangles_.is_inside(side))
                entries.emplace_back(grid.cell_at(mesh_.point(mesh_.tail(side))), side / 3);
        }
        return CellLists(grid.cells(), entries).items;
    }

    int spoke_of(int side) const { return 3 * node_of_[side / 3] + side % 3; }

    double clearance(Point p, std::initializer_list<int> vertices) const {
        double least = infinity;
        for (const int vertex : vertices) {
            for (const Segment& wall : walls_[vertex])
                least = std::min(least, squared_distance(nearest_point(wall, p), p));
        }
        return std::sqrt(least);
    }

    void add_node(int side) {
        const int node = node_of_[side / 3] = static_cast<int>(nodes_.size());
        const Point centre = mesh_.circumcentre(side / 3);
        nodes_.push_back({centre,
                          clearance(centre, {mesh_.tail(side), mesh_.head(side), mesh_.apex(side)}),
                          3 * node});
        for (int k = 0; k < 3; ++k) {
            spokes_.push_back({mesh_.point(mesh_.tail(side + k)), node, none, none,
                               k < 2 ? 3 * node + k + 1 : none});
        }
    }

    void link(int side) {
        Skeleton::Spoke& spoke = spokes_[spoke_of(side)];
        const bool chord = triangles_.is_chord(side);
        spoke.next = spoke_of(Delaunay::next(chord ? mesh_.twin(side) : side));
        if (chord) spoke.across = spoke_of(mesh_.twin(side));
    }

    /// A circumcentre is equally far from three feet, and so nearer to the wall between two of them
    /// than to the wall opposite. Left there, the axis would zigzag along a thin wall.
    void recentre(int side) {
        Skeleton::Node& node = nodes_[node_of_[side / 3]];
        const auto& [leaving, arriving] = walls_[mesh_.apex(side)];
        const Segment& opposite =
            distance(leaving, node.at) < distance(arriving, node.at) ? leaving : arriving;
        const Point from_near = node.at - nearest_point(triangles_.segment(side), node.at);
        const Point from_far = node.at - nearest_point(opposite, node.at);
        const double facing = -dot(unit(from_near), unit(from_far));
        const double excess = norm(from_far) - norm(from_near);
        if (node.radius == 0 || facing < 0.7 || excess <= 0) return;
        const Point middle = node.at + excess / (1 + facing) * unit(from_near);
        const double radius =
            clearance(middle, {mesh_.tail(side), mesh_.head(side), mesh_.apex(side)});
        if (radius > node.radius) node = {middle, radius, node.spoke};
    }

    /// In a sliver too thin for the triangulation to mend, a circumcentre can lie beyond a wall.
    void collapse_if_obtuse(int side) {
        const auto [a, b] = triangles_.segment(side);
        const Point apex = mesh_.point(mesh_.apex(side));
        if (dot(a - apex, b - apex) >= 0) return;
        Skeleton::Node& node = nodes_[node_of_[side / 3]];
        node.at = (a + b + apex) / 3;
        node.radius = 0;
        for (const int other : {Delaunay::next(side), Delaunay::previous(side)}) {
            if (triangles_.is_chord(other)) collapse_if_obtuse(mesh_.twin(other));
        }
    }

    /// Halves a branch until the radius is nearly linear along it, as it is not between two
    /// corners.
    void refine(int spoke, int chord) {
        const int back = spokes_[spoke].across;
        const Skeleton::Node from = nodes_[spokes_[spoke].node];
        const Skeleton::Node to = nodes_[spokes_[back].node];
        if (distance(from.at, to.at) < 4 * tolerance_ || from.radius == 0 || to.radius == 0) return;
        const Point middle = lerp(from.at, to.at, 0.5);
        const double radius = clearance(middle, {mesh_.tail(chord), mesh_.head(chord)});
        if ((from.radius + to.radius) / 2 - radius < tolerance_) return;

        const int node = static_cast<int>(nodes_.size());
        const int onward = static_cast<int>(spokes_.size());
        nodes_.push_back({middle, radius, onward});
        spokes_.push_back({spokes_[spoke].foot, node, spokes_[spoke].next, back, onward + 1});
        spokes_.push_back({spokes_[back].foot, node, spokes_[back].next, spoke, none});
        spokes_[spoke].next = spokes_[back].across = onward;
        spokes_[back].next = spokes_[spoke].across = onward + 1;
        refine(spoke, chord);
        refine(onward, chord);
    }

    Triangulation triangles_;
    const Delaunay& mesh_ = triangles_.mesh;
    double tolerance_;
    std::vector<std::array<Segment, 2>> walls_;  // that meet at each vertex
    std::vector<int> node_of_;                   // each triangle
    Skeleton skeleton_;
    std::vector<Skeleton::Node>& nodes_ = skeleton_.nodes;
    std::vector<Skeleton::Spoke>& spokes_ = skeleton_.spokes;
};

}  // namespace

Skeleton skeleton_of(const Island& island, double spacing) {
    return SkeletonBuilder(island, spacing).run();
}

}  // namespace porepath
