#pragma once

#include "geometry/random.hpp"
#include "plan/partition/graph.hpp"

namespace porepath {

/// Vertices in order, none twice, each linked to the next.
struct GraphPath {
    std::vector<int> vertices;
    double weight = 0;

    /// More vertices first, then less weight.
    bool beats(const GraphPath& other) const {
        if (vertices.size() != other.vertices.size())
            return vertices.size() > other.vertices.size();
        return weight < other.weight - 1e-9;
    }
};

/// Makes and improves paths with moves that follow the graph. In a sparse graph almost no
/// permutation is a path, so a genetic search needs these to seed and to repair.
class PathWalk {
public:
    PathWalk(const Graph& graph, Random& random);

    /// The path that `order`, a permutation of the vertices, comes closest to: its longest run of
    /// links, continued by the other runs where they fit.
    GraphPath repaired(const std::vector<int>& order);

    /// The best path met in `steps` random moves at the ends of `start`. An end grows, backs out
    /// of a dead end, or links to an inner vertex and reverses the part beyond it (a rotation).
    GraphPath improved(const GraphPath& start, int steps);

private:
    void load(const GraphPath& path);
    GraphPath current() const;
    int size() const { return last_ - first_ + 1; }
    int end(int side) const { return slots_[side > 0 ? last_ : first_]; }
    void grow(int side, const Link& link);
    void shrink(int side);
    void rotate(int side, const Link& link);
    void step();

    const Graph& graph_;
    Random& random_;
    std::vector<int> slots_;  // the path lies in [first_, last_], with room to grow both ways
    std::vector<int> slot_of_;
    int first_ = 0;
    int last_ = 0;
    double weight_ = 0;
};

}  // namespace porepath
