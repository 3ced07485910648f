#pragma once

#include "geometry/polygon.hpp"

namespace porepath {

/// An island's medial axis, and spokes from the walls to it. Each spoke and the next share an end,
/// and the triangles between them tile the island. Nodes are numbered along the axis, so nearly all
/// follow a neighbour closely.
struct Skeleton {
    static constexpr int none = -1;

    struct Node {
        Point at;
        double radius = 0;    // the distance to the nearest wall
        int first_spoke = 0;  // of those that end here
        int end_spoke = 0;
    };

    struct Spoke {
        Point foot;  // on a wall
        int node = none;
        int next = none;    // along the wall, with the material on the left
        int across = none;  // if `next` ends at another node: the spoke that comes back from it

        /// Of the branch to that node: 1 where its two walls are parallel, 0.71 where they meet at
        /// a right angle, and near 0 where they are two stretches of one smooth wall.
        float opposition = 0;
    };

    /// A piece of the axis, seen from one of its nodes.
    struct Branch {
        int spoke;
        int to;
        double opposition;
    };

    std::vector<Node> nodes;
    std::vector<Spoke> spokes;

    int size() const { return static_cast<int>(nodes.size()); }

    /// Calls `visit(Branch)` for each piece of the axis that leaves `node`.
    template <class Visit>
    void branches(int node, Visit visit) const {
        for (int s = nodes[node].first_spoke; s < nodes[node].end_spoke; ++s) {
            if (spokes[s].across != none)
                visit(Branch{s, spokes[spokes[s].across].node, spokes[s].opposition});
        }
    }

    double length(int spoke) const {
        return distance(nodes[spokes[spoke].node].at, nodes[spokes[spokes[spoke].across].node].at);
    }

    /// Of the triangle between a spoke and the next.
    double area_after(int spoke) const {
        const Spoke& own = spokes[spoke];
        const Spoke& next = spokes[own.next];
        return cross(nodes[next.node].at - own.foot, nodes[own.node].at - next.foot) / 2;
    }
};

/// The feet are at most `spacing` apart.
Skeleton skeleton_of(const Island& island, double spacing);

}  // namespace porepath
