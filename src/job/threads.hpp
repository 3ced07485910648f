#pragma once

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>

#include "porepath/run.hpp"

namespace porepath {

/// Work that is executed in it uses no more threads than the options allow.
inline tbb::task_arena arena_for(const RunOptions& options) {
    const int cores = tbb::info::default_concurrency();
    return {options.threads > 0 ? std::min(options.threads, cores) : cores};
}

}  // namespace porepath
