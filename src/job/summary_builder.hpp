#pragma once

#include "job/layer_warnings.hpp"
#include "job/woodpile_fit.hpp"

namespace porepath {

/// Sums up the layers as they pass.
class SummaryBuilder {
public:
    explicit SummaryBuilder(const Job& job) : job_(job), warnings_(job) {}

    /// Later copies have nothing new to warn of.
    void add(const WrittenLayer& code);

    Summary summary() const;
    std::vector<Warning> warnings() const;

private:
    std::optional<Warning> advice_on_stops() const;

    const Job& job_;
    const Config& config_ = job_.config;
    std::map<int, double> filament_by_tool_;
    StopCounter stops_{config_.bead_width()};
    LayerWarnings warnings_;
    WoodpileFit woodpile_{job_};
    Summary summary_;
    double volume_ = 0;    // of the slices
    double laid_ = 0;      // of the part's beads, as they are planned
    double extruded_ = 0;  // and as they come out
    std::int64_t web_strokes_ = 0;
    std::int64_t turn_takers_ = 0;
    bool has_infill_ = false;
};

}  // namespace porepath
