#include "solid/mesh_builder.hpp"

#include <fmt/core.h>

#include <bit>

#include "geometry/random.hpp"
#include "solid/triangulate.hpp"

namespace porepath {
namespace {

constexpr std::uint32_t vacant = std::numeric_limits<std::uint32_t>::max();

std::uint64_t hash(const Vertex& vertex) {
    // Adding zero turns -0 into +0, which it equals.
    const auto bits = [](float x) -> std::uint64_t {
        return std::bit_cast<std::uint32_t>(x + 0.0F);
    };
    return Random(Random(bits(vertex[0]) << 32 | bits(vertex[1])).bits() ^ bits(vertex[2])).bits();
}

}  // namespace

std::string too_many(std::string_view what) {
    return fmt::format("the mesh has more than the limit of {} million {}. Simplify it.",
                       most_triangles / 1'000'000, what);
}

MeshBuilder::MeshBuilder(std::size_t expected_triangles)
    : slots_(std::bit_ceil(expected_triangles + 16), vacant) {
    mesh_.triangles.reserve(expected_triangles);
    mesh_.vertices.reserve(slots_.size() / 2);
}

void MeshBuilder::add_face(std::span<const Vertex> face) {
    if (face.size() == 3) {
        add_triangle(face[0], face[1], face[2]);
    } else {
        for (const auto& [a, b, c] : triangulate(face)) add_triangle(face[a], face[b], face[c]);
    }
}

Mesh MeshBuilder::finish() && { return std::move(mesh_); }

void MeshBuilder::add_triangle(const Vertex& a, const Vertex& b, const Vertex& c) {
    if (a == b || b == c || c == a) return;
    mesh_.triangles.push_back({index_of(a), index_of(b), index_of(c)});
}

std::uint32_t MeshBuilder::index_of(const Vertex& vertex) {
    if (2 * mesh_.vertices.size() >= slots_.size()) {
        slots_.assign(2 * slots_.size(), vacant);
        for (std::uint32_t i = 0; i < mesh_.vertices.size(); ++i) slot_of(mesh_.vertices[i]) = i;
    }
    std::uint32_t& slot = slot_of(vertex);
    if (slot == vacant) {
        slot = static_cast<std::uint32_t>(mesh_.vertices.size());
        mesh_.vertices.push_back(vertex);
    }
    return slot;
}

std::uint32_t& MeshBuilder::slot_of(const Vertex& vertex) {
    for (std::uint64_t probe = hash(vertex);; ++probe) {
        std::uint32_t& slot = slots_[probe & (slots_.size() - 1)];
        if (slot == vacant || mesh_.vertices[slot] == vertex) return slot;
    }
}

}  // namespace porepath
