#include "runtime/parallel.hpp"

#include "runtime/listener.hpp"
#include "runtime/message.hpp"
#include "runtime/progress.hpp"
#include "system/system.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <system_error>
#include <thread>

namespace linkplex::detail {
namespace {

constexpr int max_threads = 1024;

thread_local std::size_t thread_limit = 1;
/// Set on the threads that a loop starts, and only there.
thread_local const std::atomic<bool> *worker_stop_flag = nullptr;

/// Unwinds a worker whose loop is being abandoned for a reason that another thread holds.
struct Abandoned : std::exception {};

class Loop {
public:
    Loop(std::size_t count, std::size_t grain, const char *task,
         const std::function<void(Chunk)> &body, const std::function<double(std::size_t)> &cost)
        : count_(count), grain_(grain), task_(worker_stop_flag == nullptr ? task : nullptr),
          body_(body), cost_(cost) {}

    Loop(const Loop &) = delete;
    Loop &operator=(const Loop &) = delete;
    ~Loop() {
        stop_ = true;
        std::ranges::for_each(threads_, &std::thread::join);
    }

    void run() {
        report(0);
        start_workers(std::min(worker_count(), (count_ + grain_ - 1) / grain_));
        work(0);
        for (auto &worker : workers_) {
            while (worker.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
                check_interruption();
            }
            worker.get();
        }
        report(count_);
    }

private:
    void start_workers(std::size_t workers) {
        try {
            for (std::size_t worker = 1; worker < workers; ++worker) {
                // Not std::async, whose threads libc++ leaves running after their results.
                std::packaged_task<void()> task([this, worker] { assist(worker); });
                std::future<void> outcome = task.get_future();
                threads_.emplace_back(std::move(task));
                workers_.push_back(std::move(outcome));
            }
        } catch (const std::system_error &) {
            note("the system refused more threads; going on with ", workers_.size() + 1);
        }
    }

    void assist(std::size_t worker) {
        worker_stop_flag = &stop_;
        try {
            work(worker);
        } catch (const Abandoned &) {
            return;
        } catch (...) {
            stop_ = true;
            throw;
        }
    }

    void work(std::size_t worker) {
        while (!stop_) {
            check_interruption();
            const std::size_t begin = next_.fetch_add(grain_);
            if (begin >= count_) {
                return;
            }
            if (worker == 0 && task_ != nullptr &&
                (begin * 100 / count_ > percent_ || watch_.seconds() > reported_at_ + 0.25)) {
                report(begin);
            }
            body_({worker, begin, std::min(count_, begin + grain_)});
        }
    }

    void report(std::size_t done) {
        if (task_ == nullptr) {
            return;
        }
        percent_ = done == count_ ? 100 : done * 100 / count_;
        reported_at_ = watch_.seconds();
        const double left = reported_at_ < 1 || done == 0 || done == count_
                                ? 0
                                : reported_at_ * (cost_of_first(count_) / cost_of_first(done) - 1);
        report_progress(task_, static_cast<double>(percent_) / 100, reported_at_, left);
    }

    double cost_of_first(std::size_t items) {
        while (cost_ && summed_costs_.size() <= items) {
            summed_costs_.push_back(summed_costs_.back() + cost_(summed_costs_.size() - 1));
        }
        return cost_ ? summed_costs_[items] : static_cast<double>(items);
    }

    std::size_t count_;
    std::size_t grain_;
    const char *task_;
    const std::function<void(Chunk)> &body_;
    const std::function<double(std::size_t)> &cost_;
    std::vector<double> summed_costs_{1};
    Stopwatch watch_;
    double reported_at_ = 0;
    std::size_t percent_ = 0;
    std::atomic<std::size_t> next_ = 0;
    std::atomic<bool> stop_ = false;
    std::vector<std::future<void>> workers_;
    std::vector<std::thread> threads_;
};

} // namespace

ThreadLimit::ThreadLimit(int threads) : previous_(thread_limit) {
    if (threads < 0 || threads > max_threads) {
        fail("the number of threads must be from 1 to ", max_threads, ", or 0 for all cores; got ",
             threads);
    }
    thread_limit = threads == 0 ? available_cores() : static_cast<std::size_t>(threads);
}

ThreadLimit::~ThreadLimit() {
    thread_limit = previous_;
}

std::size_t worker_count() {
    return thread_limit;
}

void check_interruption() {
    if (worker_stop_flag != nullptr) {
        if (*worker_stop_flag) {
            throw Abandoned();
        }
    } else if (listener().interrupted()) {
        throw Error("interrupted", IGRAPH_INTERRUPTED);
    }
}

void parallel_chunks(std::size_t count, std::size_t grain, const char *task,
                     const std::function<void(Chunk)> &body,
                     const std::function<double(std::size_t)> &cost) {
    Loop(count, std::max<std::size_t>(grain, 1), task, body, cost).run();
}

} // namespace linkplex::detail
