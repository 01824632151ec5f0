// The sum, over shared neighbours, of one over their degree (Zhou, Lü and Zhang 2009).
#include "methods/baselines/baseline.hpp"

namespace linkplex::detail {

MethodEntry ra_method() {
    MethodEntry entry =
        triad_baseline_method("resource allocation", [](const Aggregate &links, const Problem &) {
            return links.shared_neighbour_sum([](double degree) { return degree; });
        });
    entry.listed = MethodEntry::Listed::on_request;
    return entry;
}

} // namespace linkplex::detail
