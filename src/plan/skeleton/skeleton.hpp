#pragma once

#include "geometry/polygon.hpp"

namespace porepath {

/// An island's medial axis, and spokes from the walls to it. Each spoke and the next share an end,
/// and the triangles between them tile the island.
struct Skeleton {
    static constexpr int none = -1;

    struct Node {
        Point at;
        double radius = 0;  // the distance to the nearest wall
        int spoke = none;   // one of those that end here
    };

    struct Spoke {
        Point foot;  // on a wall
        int node = none;
        int next = none;     // along the wall, with the material on the left
        int across = none;   // if `next` ends at another node: the spoke that comes back from it
        int sibling = none;  // another at this node; they form a list from `Node::spoke`
    };

    /// A piece of the axis, seen from one of its nodes.
    struct Branch {
        int spoke;
        int to;
    };

    std::vector<Node> nodes;
    std::vector<Spoke> spokes;

    /// Calls `visit(Branch)` for each piece of the axis that leaves `node`.
    template <class Visit>
    void branches(int node, Visit visit) const {
        for (int s = nodes[node].spoke; s != none; s = spokes[s].sibling) {
            if (spokes[s].across != none) visit(Branch{s, spokes[spokes[s].across].node});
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

    /// Of the branch that leaves from `spoke`: 1 where its two walls are parallel, 0.71 where they
    /// meet at a right angle, and near 0 where they are two stretches of one smooth wall.
    double opposition(int spoke) const {
        const Spoke& own = spokes[spoke];
        const Spoke& other = spokes[own.across];
        return std::min(1.0, distance(own.foot, other.foot) /
                                 (nodes[own.node].radius + nodes[other.node].radius + 1e-9));
    }
};

/// The feet are at most `spacing` apart.
Skeleton skeleton_of(const Island& island, double spacing);

}  // namespace porepath
