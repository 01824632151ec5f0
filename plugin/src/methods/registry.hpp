// All methods, by enumerator and by name.
#pragma once

#include "methods/method.hpp"

namespace linkplex::detail {

const MethodEntry &entry_of(Method method);

/// Fails if the other options do not suit the method.
const MethodEntry &entry_for(const Options &options);

const std::string &name_of(Method method);

/// From "aa" or "aa:calls". Fails with the valid choices.
Method method_named(std::string_view name);

using MethodTest = std::function<bool(const MethodEntry &)>;

/// In the order of the enumerators.
std::vector<std::string> method_names(const MethodTest &wanted = [](const MethodEntry &) {
    return true;
});

/// "maa and learned", for a message.
std::string methods_that(const MethodTest &wanted);

/// "Adamic-Adar (aa:calls)" for "aa:calls".
std::string method_title(std::string_view method);

} // namespace linkplex::detail
