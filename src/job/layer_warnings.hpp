#pragma once

#include <array>

#include "job/job.hpp"
#include "job/layer/written.hpp"

namespace porepath {

/// What one layer leaves out: a warning for each large piece, and one note for all the specks.
std::vector<Warning> omission_warnings(const std::vector<Omission>& omissions,
                                       const Config& config);

/// Notes what the layers leave out or lay on nothing. Of each kind it keeps the worst few places,
/// and a count.
class LayerWarnings {
public:
    explicit LayerWarnings(const Job& job) : job_(job), config_(job.config) {}

    void add(const WrittenLayer& code);

    /// The worst first.
    std::vector<Warning> all() const;

    struct Fault {
        double size = 0;
        std::optional<int> layer = {};  // from 1
        Point place = {};
    };

    struct Faults {
        std::vector<Fault> worst;
        std::int64_t count = 0;
        double size = 0;

        void add(const Fault& fault);
    };

private:
    void follow_empty_layers(const WrittenLayer& code);
    void time_cooling(int layer, double seconds);
    void tell_of_air(std::vector<Warning>& found) const;
    void tell_of_cooling(std::vector<Warning>& found) const;

    const Job& job_;
    const Config& config_;
    double least_seconds_ = config_.extruder.least_layer_seconds(config_.motion.speeds);
    double enough_rest_ = config_.extruder.enough_rest(config_.motion.speeds);

    Faults islands_;  // by area
    Faults spans_;    // by the area of their islands
    Faults loose_;    // these two by length
    Faults loose_inside_;
    Faults leaning_;  // by angle
    Faults gaps_;     // by the empty layers under them
    Faults omitted_;  // these two by area
    Faults specks_;
    Faults vase_holes_;
    Faults hot_;  // by the seconds that they lack
    std::optional<Fault> hot_below_;
    std::optional<int> empty_since_;  // the first of the empty layers just passed
    bool starts_empty_ = false;
};

}  // namespace porepath
