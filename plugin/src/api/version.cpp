#include <linkplex/version.hpp>

const char *linkplex::version() noexcept {
    return LINKPLEX_VERSION;
}
