#include "session.hpp"

#include <linkplex/handlers.hpp>

#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <chrono>

namespace linkplex::python {
namespace {

namespace nb = nanobind;
using Clock = std::chrono::steady_clock;

class Session : public Listener {
public:
    explicit Session(nb::handle listener) : listener_(listener) {}
    ~Session() override { set_listener(outer_); }

    void note(const char *text) override { notes_.push_back(terminal_safe(text)); }
    void error(const char *reason, igraph_error_t /*code*/) override {
        error_ = terminal_safe(reason);
    }
    igraph_error_t progress(const char *task, igraph_real_t percent) override {
        task_ = task;
        percent_ = percent;
        return IGRAPH_SUCCESS;
    }

    bool interrupted() override {
        if (!raised_ && Clock::now() >= next_check_) {
            const nb::gil_scoped_acquire gil;
            swap_attribute_table();
            try {
                if (PyErr_CheckSignals() != 0) {
                    throw nb::python_error();
                }
                listener_.attr("show_progress")(task_, percent_);
            } catch (...) {
                raised_ = std::current_exception();
            }
            swap_attribute_table();
            next_check_ = Clock::now() + std::chrono::milliseconds(100);
        }
        return raised_ != nullptr;
    }

    /// A python-igraph that shares our igraph library has put its attribute table there, and knows
    /// no lock but the GIL. That is always taken after igraph's lock.
    igraph_error_t run(const std::function<igraph_error_t()> &work) {
        const bool may_share_igraph =
            PyDict_GetItemString(PyImport_GetModuleDict(), "igraph") != nullptr;
        const nb::gil_scoped_release released;
        if (may_share_igraph) {
            if (const IgraphLock lock; (shares_igraph_ = igraph_has_attribute_table())) {
                const nb::gil_scoped_acquire gil;
                swap_attribute_table();
                const igraph_error_t code = work();
                swap_attribute_table();
                return code;
            }
        }
        return work();
    }

    void finish(igraph_error_t code) const {
        if (raised_) {
            std::rethrow_exception(raised_);
        }
        if (code == IGRAPH_ENOMEM) {
            throw std::bad_alloc();
        }
        listener_.attr("finish")(
            notes_, code == IGRAPH_SUCCESS || !error_.empty() ? error_ : igraph_strerror(code));
    }

private:
    void swap_attribute_table() {
        if (shares_igraph_) {
            other_table_ = igraph_set_attribute_table(other_table_);
        }
    }

    nb::handle listener_;
    Listener *outer_ = set_listener(this);
    bool shares_igraph_ = false;
    const igraph_attribute_table_t *other_table_ = nullptr;
    std::string task_;
    double percent_ = 0;
    std::vector<std::string> notes_;
    std::string error_;
    std::exception_ptr raised_;
    Clock::time_point next_check_ = Clock::now() + std::chrono::milliseconds(100);
};

} // namespace

void run_in_session(nb::handle listener, const std::function<igraph_error_t()> &work) {
    Session session(listener);
    session.finish(session.run(work));
}

} // namespace linkplex::python
