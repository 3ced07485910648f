#include "curve/flattened.hpp"

#include <unordered_map>
#include <utility>

#include "geometry/clip.hpp"
#include "geometry/contour.hpp"
#include "platform/cancel.hpp"
#include "print/moves.hpp"
#include "solid/mesh/mesh_solid.hpp"

namespace porepath {
namespace {

/// Halves edges until each stays all but straight in flat space. That depends on the edge alone, so
/// both its triangles agree, and the mesh stays closed.
class Refiner {
public:
    Refiner(Mesh& mesh, const Warp& warp) : mesh_(mesh), warp_(warp) {
        for (const Vertex& vertex : mesh.vertices)
            heights_.push_back(warp.back(to_point(vertex)).z);
        std::vector<Triangle> pending = std::exchange(mesh.triangles, {});
        // Slivers beside an edge that only just passes could be split for ever. So many rounds
        // bring any edge down to a cell.
        const PlaneGrid<Point3>& grid = warp.surface();
        const int rounds = 4 + static_cast<int>(std::log2(grid.columns + grid.rows));
        for (int round = 0; round < rounds; ++round) pending = halved(std::move(pending));
        mesh.triangles.insert(mesh.triangles.end(), pending.begin(), pending.end());
        for (std::size_t i = 0; i < heights_.size(); ++i)
            mesh.vertices[i][2] = static_cast<float>(heights_[i]);
    }

private:
    /// Halves each bent edge once. It returns the pieces, and puts what has none into the mesh.
    std::vector<Triangle> halved(std::vector<Triangle> pending) {
        const std::size_t first_new = mesh_.vertices.size();
        std::vector<Triangle> pieces;
        for (int count = 0; !pending.empty(); count = (count + 1) % 4096) {
            if (count == 0) heed_cancel();
            const Triangle own = pending.back();
            pending.pop_back();
            int split = -1;
            double longest = 0;
            for (int side = 0; side < 3; ++side) {
                const std::uint32_t next = own[(side + 1) % 3];
                const double length =
                    std::max(own[side], next) < first_new ? bent_length(own[side], next) : 0;
                if (length <= longest) continue;
                longest = length;
                split = side;
            }
            if (split < 0) {
                (std::ranges::max(own) < first_new ? mesh_.triangles : pieces).push_back(own);
                continue;
            }
            const std::uint32_t middle = middle_of(own[split], own[(split + 1) % 3]);
            pending.push_back({own[split], middle, own[(split + 2) % 3]});
            pending.push_back({middle, own[(split + 1) % 3], own[(split + 2) % 3]});
        }
        return pieces;
    }

    /// As seen from above, or 0 if the edge need not be split.
    double bent_length(std::uint32_t first, std::uint32_t second) const {
        const auto [a, b] = std::minmax(first, second);
        const Point3 from = to_point(mesh_.vertices[a]);
        const Point3 to = to_point(mesh_.vertices[b]);
        const double length = distance(in_plane(from), in_plane(to));
        const double cell = warp_.surface().cell;
        if (length < cell || std::max(from.z, to.z) <= warp_.first()) return 0;
        if (length > 16 * cell) return length;
        for (const double share : {0.5, 0.25, 0.75}) {
            if (std::abs(warp_.back(from + share * (to - from)).z -
                         std::lerp(heights_[a], heights_[b], share)) > 0.012)
                return length;
        }
        return 0;
    }

    std::uint32_t middle_of(std::uint32_t a, std::uint32_t b) {
        const auto [found, is_new] = middles_.try_emplace(
            std::uint64_t{std::min(a, b)} << 32 | std::max(a, b), heights_.size());
        if (is_new) {
            mesh_.vertices.push_back(
                to_vertex(0.5 * (to_point(mesh_.vertices[a]) + to_point(mesh_.vertices[b]))));
            heights_.push_back(warp_.back(to_point(mesh_.vertices.back())).z);
        }
        return found->second;
    }

    Mesh& mesh_;
    const Warp& warp_;
    std::vector<double> heights_;  // of each vertex in flat space
    std::unordered_map<std::uint64_t, std::uint32_t> middles_;
};

class FlatSolid final : public Solid {
public:
    FlatSolid(Mesh mesh, std::shared_ptr<const Warp> warp, std::shared_ptr<const Solid> original,
              double band)
        : solid_(mesh_solid(std::move(mesh), {.fixed = Transform{}})),
          warp_(std::move(warp)),
          original_(std::move(original)),
          band_(band) {}

    Box3 bounds() const override { return solid_->bounds(); }
    Slice slice(double z) const override { return solid_->slice(z); }

    /// A curved layer passes through bands of height, and takes the zones of each where it does.
    std::vector<Slice> zones(double z) const override {
        const Box box = warp_->surface().box();
        const Box3 reach = warp_->bounds({{box.low.x, box.low.y, z}, {box.high.x, box.high.y, z}});
        const int bands = 1 + static_cast<int>(reach.size().z / band_);
        const auto level = [&](double band) {
            return std::lerp(reach.low.z, reach.high.z, band / bands);
        };
        std::vector<Slice> found = original_->zones(level(0.5));
        for (int band = 1; band < bands && !found.empty(); ++band) {
            const std::vector<Slice> own = original_->zones(level(band + 0.5));
            const Slice higher = fill(trace_contours(
                [&](Point p) {
                    return level(band) - (*warp_)({p.x, p.y, z}).z;
                },
                box, {2 * warp_->surface().cell, 0.05, 2 * warp_->steepest() + 0.01}));
            for (std::size_t zone = 0; zone < found.size(); ++zone) {
                std::vector<Ring> rings = rings_of(difference(found[zone], higher));
                std::ranges::move(rings_of(intersection(own[zone], higher)),
                                  std::back_inserter(rings));
                found[zone] = fill(rings);
            }
        }
        // The bands leave hairlines where they meet.
        for (Slice& zone : found) zone = offset(offset(zone, 0.01, 0.005), -0.01, 0.005);
        return found;
    }

private:
    std::unique_ptr<Solid> solid_;
    std::shared_ptr<const Warp> warp_;
    std::shared_ptr<const Solid> original_;
    double band_;
};

}  // namespace

std::shared_ptr<const Solid> flattened(Mesh mesh, std::shared_ptr<const Warp> warp,
                                       std::shared_ptr<const Solid> original, double layer_height) {
    const Refiner refined(mesh, *warp);
    return std::make_shared<FlatSolid>(std::move(mesh), std::move(warp), std::move(original),
                                       2 * layer_height);
}

}  // namespace porepath
