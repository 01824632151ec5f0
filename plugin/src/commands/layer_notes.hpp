// Makes one note of those that many layers would each get.
#pragma once

#include <string>
#include <vector>

namespace linkplex::detail {

class LayerNotes {
public:
    void add(const std::string &layer, const std::vector<std::string> &notes);
    /// In the order of their first layers.
    void send() const;

private:
    /// Notes that differ only in their layer and their numbers.
    struct Kind {
        std::string pattern;
        std::vector<std::string> texts;
        std::vector<std::string> layers;
    };
    std::vector<Kind> kinds_;
};

} // namespace linkplex::detail
