// The sum, over shared neighbours, of one over their degree (Zhou, Lü and Zhang 2009).
#include "methods/baselines/baseline.hpp"

namespace linkplex::detail {

MethodEntry ra_method() {
    const auto make = [](const Snapshot &network, const Options &) {
        return shared_neighbour_sum(network, [](double degree) { return degree; });
    };
    return baseline_method("resource allocation", make, MethodEntry::Listed::on_request);
}

} // namespace linkplex::detail
