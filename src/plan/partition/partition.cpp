#include "plan/partition/partition.hpp"

#include <utility>

#include "geometry/disjoint_sets.hpp"
#include "geometry/triangulation.hpp"

namespace porepath {
namespace {

/// The Voronoi diagram of the rings, held as its dual: a chord between two rings stands for a short
/// piece of the border between their cells.
class Cells {
public:
    Cells(const Island& island, double spacing) : triangles(triangulate(island, spacing)) {
        DisjointSets rings(mesh.vertices());
        for (int side = 0; side < mesh.half_edges(); ++side) {
            if (triangles.is_wall(side)) rings.unite(mesh.tail(side), mesh.head(side));
        }
        for (int vertex = 0; vertex < mesh.vertices(); ++vertex)
            sites.push_back(rings.find(vertex));
    }

    bool on_border(int side) const {
        return side < mesh.twin(side) && triangles.is_chord(side) &&
               sites[mesh.tail(side)] != sites[mesh.head(side)];
    }

    /// Whether three cells meet in the half-edge's triangle.
    bool at_junction(int side) const {
        const int third = sites[mesh.apex(side)];
        return third != sites[mesh.tail(side)] && third != sites[mesh.head(side)];
    }

    /// The shortest chord of each border, shortest first.
    std::vector<int> necks() const {
        DisjointSets borders(mesh.half_edges());
        std::vector<std::pair<double, int>> chords;
        for (int side = 0; side < mesh.half_edges(); ++side) {
            if (!on_border(side)) continue;
            chords.emplace_back(triangles.segment(side).length(), side);
            for (const int half : {side, mesh.twin(side)}) {
                if (at_junction(half)) continue;
                const bool ahead = sites[mesh.apex(half)] == sites[mesh.tail(half)];
                const int other = ahead ? Delaunay::next(half) : Delaunay::previous(half);
                borders.unite(side, std::min(other, mesh.twin(other)));
            }
        }
        std::ranges::sort(chords);
        std::vector<char> taken(mesh.half_edges());
        std::vector<int> shortest;
        for (const auto& [size, side] : chords) {
            if (std::exchange(taken[borders.find(side)], 1) == 0) shortest.push_back(side);
        }
        return shortest;
    }

    /// A third ring on or just outside the circle counts as in it. That settles ties, such as the
    /// diagonals of a square grid of holes.
    bool has_empty_circle(int side) const {
        const Segment chord = triangles.segment(side);
        return std::ranges::none_of(std::array{side, mesh.twin(side)}, [&](int half) {
            return at_junction(half) &&
                   distance(mesh.point(mesh.apex(half)), chord.at(0.5)) < 0.53 * chord.length();
        });
    }

    const Triangulation triangles;
    const Delaunay& mesh = triangles.mesh;
    std::vector<int> sites;  // the ring of each vertex; rings that touch are one
};

/// Walks round each face of the walls and cuts.
void trace_regions(const Triangulation& triangles, const std::vector<int>& cut_of,
                   Partition& partition) {
    const Delaunay& mesh = triangles.mesh;
    const auto bounds_region = [&](int side) {
        return cut_of[side] != no_cut || triangles.is_wall(side);
    };
    std::vector<char> traced(mesh.half_edges());
    for (int first = 0; first < mesh.half_edges(); ++first) {
        if (traced[first] != 0 || !bounds_region(first)) continue;
        Region region;
        for (int side = first; traced[side] == 0;) {
            traced[side] = 1;
            region.outline.push_back(mesh.point(mesh.tail(side)));
            region.cuts.push_back(cut_of[side]);
            if (cut_of[side] != no_cut) {
                partition.cuts[cut_of[side]].regions[side < mesh.twin(side) ? 0 : 1] =
                    static_cast<int>(partition.regions.size());
            }
            side = Delaunay::next(side);
            while (!bounds_region(side)) side = Delaunay::next(mesh.twin(side));
        }
        partition.regions.push_back(std::move(region));
    }
}

}  // namespace

std::vector<Segment> voronoi_borders(const Island& island, double spacing) {
    const Cells cells(island, spacing);
    std::vector<Segment> borders;
    for (int side = 0; side < cells.mesh.half_edges(); ++side) {
        if (!cells.on_border(side)) continue;
        borders.push_back({cells.mesh.circumcentre(side / 3),
                           cells.mesh.circumcentre(cells.mesh.twin(side) / 3)});
    }
    return borders;
}

Partition cut_at_necks(const Island& island, double spacing) {
    const Cells cells(island, spacing);
    const Delaunay& mesh = cells.mesh;
    Partition partition;
    DisjointSets reached(mesh.vertices());
    std::vector<int> cut_of(mesh.half_edges(), no_cut);
    for (const int side : cells.necks()) {
        const bool needed =
            reached.unite(cells.sites[mesh.tail(side)], cells.sites[mesh.head(side)]);
        if (!needed && !cells.has_empty_circle(side)) continue;
        cut_of[side] = cut_of[mesh.twin(side)] = static_cast<int>(partition.cuts.size());
        partition.cuts.push_back({cells.triangles.segment(side)});
    }
    trace_regions(cells.triangles, cut_of, partition);
    return partition;
}

Region united(const Region& a, const Region& b, int cut) {
    Region whole;
    for (const Region* part : {&a, &b}) {
        const std::size_t size = part->outline.size();
        const std::size_t at = std::ranges::find(part->cuts, cut) - part->cuts.begin();
        for (std::size_t k = 1; k < size; ++k) {
            whole.outline.push_back(part->outline[(at + k) % size]);
            whole.cuts.push_back(part->cuts[(at + k) % size]);
        }
    }
    return whole;
}

}  // namespace porepath
