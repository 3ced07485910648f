#pragma once

#include <functional>
#include <vector>

namespace porepath {

/// Calls `work(first, end)` on the ranges that cover 0 to `count`, `grain` at a time, on any idle
/// threads. The ranges do not depend on the number of threads.
void for_ranges(int count, int grain, const std::function<void(int first, int end)>& work);

/// The same, where `work(first, end, results)` appends what it finds. Returns all of it, in order.
template <class Result, class Work>
std::vector<Result> gather_ranges(int count, int grain, Work work) {
    std::vector<std::vector<Result>> parts(count / grain + 1);
    for_ranges(count, grain, [&](int first, int end) { work(first, end, parts[first / grain]); });
    for (std::size_t i = 1; i < parts.size(); ++i) {
        parts[0].insert(parts[0].end(), std::make_move_iterator(parts[i].begin()),
                        std::make_move_iterator(parts[i].end()));
    }
    return std::move(parts[0]);
}

}  // namespace porepath
