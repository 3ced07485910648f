#pragma once

#include <cstdint>
#include <vector>

#include "geometry/point.hpp"

namespace porepath {

/// A Delaunay triangulation that grows point by point. Points are rounded to a fine grid, on which
/// every test is exact.
///
/// Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, anticlockwise. Vertices 0 to 3 are the
/// corners of a frame around all the others.
class Delaunay {
public:
    static constexpr int none = -1;

    explicit Delaunay(const Box& bounds);

    /// Makes room for so many vertices in all.
    void reserve(std::size_t count);

    /// Adds a point within the bounds and returns its vertex, which may be one that was there.
    /// The search starts at the vertex `near`.
    int insert(Point p, int near);

    /// Gives the triangles new numbers: `order` lists them all by their old ones.
    void renumber(const std::vector<int>& order);

    int vertices() const { return static_cast<int>(grid_points_.size()); }
    int half_edges() const { return static_cast<int>(tails_.size()); }
    Point point(int vertex) const {
        return origin_ + step_ * Point{static_cast<double>(grid_points_[vertex].x),
                                       static_cast<double>(grid_points_[vertex].y)};
    }

    static int next(int edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }
    static int previous(int edge) { return edge % 3 == 0 ? edge + 2 : edge - 1; }
    int twin(int edge) const { return twins_[edge]; }
    int tail(int edge) const { return tails_[edge]; }
    int head(int edge) const { return tails_[next(edge)]; }
    int apex(int edge) const { return tails_[previous(edge)]; }

    /// Of the half-edges that leave `from`, the one whose head is nearest to `to`. It leads to
    /// `to` if any does, and otherwise to a vertex that is nearer to it than `from` is.
    int edge_towards(int from, int to) const;

    Point circumcentre(int triangle) const;

    /// Whether the angle opposite is, so that the circumcentre lies beyond the half-edge.
    bool is_obtuse(int edge) const {
        const Point corner = point(apex(edge));
        return dot(point(tail(edge)) - corner, point(head(edge)) - corner) < 0;
    }

private:
    struct GridPoint {
        std::int64_t x;
        std::int64_t y;
    };

    int locate(GridPoint p, int edge) const;
    void set(int edge, int vertex, int other);
    bool in_circle(int edge, GridPoint p) const;
    void restore();

    Point origin_;
    double step_;
    std::vector<GridPoint> grid_points_;
    std::vector<int> leaving_;  // a half-edge for each vertex
    std::vector<int> tails_;
    std::vector<int> twins_;
    std::vector<int> suspects_;  // half-edges that face the newest point
};

}  // namespace porepath
