#include "runtime/progress.hpp"

#include "runtime/listener.hpp"
#include "runtime/message.hpp"

#include <cmath>
#include <utility>

namespace linkplex::detail {
namespace {

/// An earlier estimate would rest on too little.
constexpr double seconds_before_estimate = 2;
constexpr double seconds_of_long_work = 8;

thread_local Steps *innermost_steps = nullptr;
thread_local const TimeLimit *time_limit = nullptr;

std::string rough_duration(double seconds) {
    if (seconds < 100) {
        return concat(std::ceil(seconds), " s");
    }
    return seconds < 6000 ? concat(std::round(seconds / 60), " min")
                          : concat(std::round(seconds / 3600), " hours");
}

} // namespace

Steps::Steps(std::size_t count, double total_size)
    : outer_(std::exchange(innermost_steps, this)), count_(static_cast<double>(count)),
      total_size_(total_size) {}

Steps::~Steps() {
    innermost_steps = outer_;
}

void Steps::begin_next(double size) {
    ++begun_;
    size_begun_ += size;
}

TimeLimit::TimeLimit(double hours, std::string advice)
    : outer_(std::exchange(time_limit, this)), hours_(hours), advice_(std::move(advice)) {}

TimeLimit::~TimeLimit() {
    time_limit = outer_;
}

void report_progress(const char *task, double share, double seconds_spent, double seconds_left) {
    double least_left = seconds_left;
    for (const Steps *steps = innermost_steps; steps != nullptr; steps = steps->outer_) {
        seconds_spent = steps->watch_.seconds();
        const double begun = std::max(steps->begun_, 1.0);
        const double by_count = steps->count_ / begun - 1;
        const double by_size = steps->total_size_ / std::max(steps->size_begun_, 1.0) - 1;
        seconds_left += (seconds_spent + seconds_left) * by_count;
        least_left += (seconds_spent + least_left) * std::max(0.0, std::min(by_count, by_size));
    }
    std::string text = task;
    if (seconds_spent >= seconds_before_estimate && seconds_left > 0 &&
        seconds_spent + seconds_left >= seconds_of_long_work) {
        if (time_limit != nullptr && time_limit->hours_ > 0 &&
            least_left > 3600 * time_limit->hours_) {
            fail("this would take about ", rough_duration(seconds_left), "; ", time_limit->advice_);
        }
        text += ", about " + rough_duration(seconds_left) + " left";
        share = seconds_spent / (seconds_spent + seconds_left);
    }
    if (listener().progress(text.c_str(), 100 * share) != IGRAPH_SUCCESS) {
        throw Error("interrupted", IGRAPH_INTERRUPTED);
    }
}

} // namespace linkplex::detail
