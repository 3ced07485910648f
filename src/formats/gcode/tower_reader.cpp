#include "formats/gcode/tower_reader.hpp"

#include <utility>

namespace porepath {
namespace {

/// Parts the moves wherever the height of the beads changes. Supports come with the part's next
/// beads, at whatever height.
std::vector<Moves> level_runs(const Moves& moves) {
    std::vector<Moves> runs;
    std::size_t first = 0;
    for (std::size_t i = 0; i < moves.steps.size(); ++i) {
        if (moves.steps[i].role == Role::travel) continue;
        if (runs.empty() || runs.back().steps.back().to.z != moves.steps[i].to.z)
            runs.push_back({first == 0 ? moves.start : moves.steps[first - 1].to, {}});
        for (; first <= i; ++first) runs.back().steps.push_back(moves.steps[first]);
    }
    return runs;
}

}  // namespace

TowerReader::TowerReader(const std::filesystem::path& path, const Extruder& extruder,
                         double z_offset, const LayerStack& stack, const Copies& copies)
    : reader_(path, extruder, z_offset), stack_(stack) {
    std::vector<Point3> ends;
    Box all;
    GcodeReader first_pass(path, extruder, z_offset);
    while (const auto layer = first_pass.next()) {
        for (const Moves& run : level_runs(layer->moves)) ends.push_back(run.steps.back().to);
        for (const Move& move : layer->moves.steps) {
            if (move.role != Role::travel) all.add(in_plane(move.to));
        }
    }
    std::map<int, int> turns;  // of the copies
    for (const Point3 end : ends) {
        const int copy = copies.nearest(in_plane(end) - all.centre() + copies.shift);
        visits_.emplace_back(turns.try_emplace(copy, turns.size()).first->second,
                             std::lround((end.z - stack.first_height) / stack.height));
        ++left_[visits_.back()];
    }
}

std::optional<LayerMoves> TowerReader::next() {
    while (!left_.empty()) {
        if (const auto [key, left] = *left_.begin(); left == 0) {
            left_.erase(key);
            LayerMoves layer = std::move(pending_.extract(key).mapped());
            if (std::ranges::none_of(layer.moves.steps, is_of_part)) continue;
            layer.opens_print = !std::exchange(has_begun_, true);
            return layer;
        }
        const std::optional<LayerMoves> read = reader_.next();
        if (!read) break;
        for (const Moves& run : level_runs(read->moves)) {
            const Key key = visits_.at(read_++);
            LayerMoves& layer = pending_[key];
            layer.z = run.steps.back().to.z;
            layer.thickness = stack_.thickness(key.second);
            layer.commands += read->commands * run.steps.size() / read->moves.steps.size();
            add_visit(layer.moves, run);
            --left_.at(key);
        }
    }
    return std::nullopt;
}

}  // namespace porepath
