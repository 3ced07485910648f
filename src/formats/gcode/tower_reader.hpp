#pragma once

#include <map>

#include "formats/gcode/gcode_reader.hpp"
#include "print/copies.hpp"
#include "print/layers.hpp"

namespace porepath {

/// Reads G-code that was printed in towers as whole layers, each copy from the bottom up. It reads
/// the file twice, first to see where each layer ends.
class TowerReader {
public:
    TowerReader(const std::filesystem::path& path, const Extruder& extruder, double z_offset,
                const LayerStack& stack, const Copies& copies);

    /// The next layer that has a bead of the part.
    std::optional<LayerMoves> next();

private:
    using Key = std::pair<int, int>;  // the copy's turn and the layer

    GcodeReader reader_;
    LayerStack stack_;
    std::vector<Key> visits_;
    std::map<Key, int> left_;  // the visits that each layer still waits for
    std::map<Key, LayerMoves> pending_;
    std::size_t read_ = 0;
    bool has_begun_ = false;
};

}  // namespace porepath
