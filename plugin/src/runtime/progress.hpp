// Tells the listener how far the work is, and how long the rest will take.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>

namespace linkplex::detail {

class Stopwatch {
public:
    [[nodiscard]] double seconds() const {
        return std::chrono::duration<double>(Clock::now() - start_).count();
    }

private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_ = Clock::now();
};

/// A run of steps, such as targets or repeats. Those done tell how long the others will take.
class Steps {
public:
    /// Work is refused only if the steps' sizes, too, promise a long time.
    Steps(std::size_t count, double total_size);
    /// For steps of unknown size, which are never refused.
    explicit Steps(std::size_t count) : Steps(count, 0) {}
    ~Steps();
    Steps(const Steps &) = delete;
    Steps &operator=(const Steps &) = delete;

    /// Call it at the start of each step.
    void begin_next(double size = 1);

private:
    friend void report_progress(const char *, double, double, double);

    Steps *outer_;
    double count_;
    double total_size_;
    double begun_ = 0;
    double size_begun_ = 0;
    Stopwatch watch_;
};

/// While one exists, work with more than this many hours left fails, with the advice. 0 is no
/// limit.
class TimeLimit {
public:
    TimeLimit(double hours, std::string advice);
    ~TimeLimit();
    TimeLimit(const TimeLimit &) = delete;
    TimeLimit &operator=(const TimeLimit &) = delete;

private:
    friend void report_progress(const char *, double, double, double);

    const TimeLimit *outer_;
    double hours_;
    std::string advice_;
};

/// Reports the share of a task that is done or, in long work, the share and the time left of the
/// whole. The seconds are the task's own. Not for worker threads.
void report_progress(const char *task, double share, double seconds_spent = 0,
                     double seconds_left = 0);

} // namespace linkplex::detail
