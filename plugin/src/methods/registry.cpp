#include "methods/registry.hpp"
#include "runtime/unicode.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

struct NamedEntry {
    std::string name;
    MethodEntry entry;
};

const std::vector<NamedEntry> &registry() {
    static const std::vector<NamedEntry> entries{
#define LINKPLEX_METHOD(name) {#name, name##_method()},
#include <linkplex/method_list.hpp>
#undef LINKPLEX_METHOD
    };
    return entries;
}

const NamedEntry &registered(Method method) {
    if (static_cast<std::size_t>(method) >= registry().size()) {
        fail("unknown method; use a value of linkplex::Method");
    }
    return registry()[static_cast<std::size_t>(method)];
}

} // namespace

const MethodEntry &entry_of(Method method) {
    return registered(method).entry;
}

const MethodEntry &entry_for(const Options &options) {
    const MethodEntry &entry = entry_of(options.method);
    if (options.layer && !entry.scores_one_layer) {
        fail("only ", methods_that(&MethodEntry::scores_one_layer),
             " can score on one layer; choose one of them");
    }
    return entry;
}

const std::string &name_of(Method method) {
    return registered(method).name;
}

Method method_named(std::string_view name) {
    name = name.substr(0, name.find(':'));
    const auto found = std::ranges::find(registry(), name, &NamedEntry::name);
    if (found == registry().end()) {
        fail("unknown method ", shown(name), "; choose from ", listed(method_names()));
    }
    return static_cast<Method>(found - registry().begin());
}

std::vector<std::string> method_names(const MethodTest &wanted) {
    std::vector<std::string> names;
    for (const auto &[name, entry] : registry()) {
        if (wanted(entry)) {
            names.push_back(name);
        }
    }
    return names;
}

std::string methods_that(const MethodTest &wanted) {
    const std::vector<std::string> names = method_names(wanted);
    return in_words(names, names.size());
}

std::string method_title(std::string_view method) {
    const std::string title = entry_of(method_named(method)).title;
    return lowercase(title).starts_with(method) ? title : concat(title, " (", method, ")");
}

} // namespace linkplex::detail
