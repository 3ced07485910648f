#include "platform/cancel.hpp"

#include <memory>
#include <thread>
#include <utility>

namespace porepath {
namespace {

thread_local Cancellation* current_run = nullptr;

struct Clear {
    void operator()(std::atomic<bool>* flag) const { *flag = false; }
};
using ClearedAtExit = std::unique_ptr<std::atomic<bool>, Clear>;

}  // namespace

void Cancellation::heed() {
    if (should_stop_ && !is_stopped_ && !is_busy_.exchange(true)) {
        const ClearedAtExit busy(&is_busy_);
        if (should_stop_()) is_stopped_ = true;
    }
    if (is_stopped_) throw Interrupted();
}

void Cancellation::without_asking(const std::function<void()>& callback) {
    while (is_busy_.exchange(true)) std::this_thread::yield();
    const ClearedAtExit busy(&is_busy_);
    // The callback may use the library, and that is no work of this run.
    const CancelScope outside(nullptr);
    callback();
}

CancelScope::CancelScope(Cancellation* run) : outer_(std::exchange(current_run, run)) {}

CancelScope::~CancelScope() { current_run = outer_; }

Cancellation* CancelScope::current() { return current_run; }

void heed_cancel() {
    if (current_run != nullptr) current_run->heed();
}

void call_back(const std::function<void()>& callback) {
    if (current_run == nullptr) return callback();
    current_run->without_asking(callback);
}

}  // namespace porepath
