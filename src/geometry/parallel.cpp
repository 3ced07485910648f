#include "geometry/parallel.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

namespace porepath {

void for_ranges(int count, int grain, const std::function<void(int first, int end)>& work) {
    if (count <= grain) return work(0, count);
    // A thread that waits here must not take up a whole other layer meanwhile.
    tbb::this_task_arena::isolate([&] {
        tbb::parallel_for(0, count, grain,
                          [&](int first) { work(first, std::min(first + grain, count)); });
    });
}

}  // namespace porepath
