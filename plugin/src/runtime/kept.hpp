// Work that is done once and kept with the object that it was done for.
#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <mutex>
#include <string>
#include <typeindex>
#include <vector>

namespace linkplex::detail {

/// The latest few results. They may refer to their owner, so a copy starts empty.
class Kept {
public:
    Kept() = default;
    Kept(const Kept & /*other*/) {}
    Kept &operator=(const Kept &other) {
        if (this != &other) {
            entries_.clear();
        }
        return *this;
    }
    ~Kept() = default;

    /// `make()` returns a shared pointer. No lock is held while it runs.
    template <class Value, class Make>
    std::shared_ptr<const Value> get(const std::string &key, Make make) const {
        if (auto found = find(typeid(Value), key)) {
            return std::static_pointer_cast<const Value>(found);
        }
        std::shared_ptr<const Value> value = make();
        const std::scoped_lock lock(mutex_);
        entries_.push_front({typeid(Value), key, value});
        if (entries_.size() > most_entries) {
            entries_.pop_back();
        }
        return value;
    }

private:
    static constexpr std::size_t most_entries = 4;

    struct Entry {
        std::type_index type;
        std::string key;
        std::shared_ptr<const void> value;
    };

    std::shared_ptr<const void> find(std::type_index type, const std::string &key) const {
        const std::scoped_lock lock(mutex_);
        const auto found = std::ranges::find_if(
            entries_, [&](const Entry &entry) { return entry.type == type && entry.key == key; });
        if (found == entries_.end()) {
            return nullptr;
        }
        std::rotate(entries_.begin(), found, found + 1);
        return entries_.front().value;
    }

    mutable std::mutex mutex_;
    mutable std::deque<Entry> entries_;
};

/// Scratch space that is as large as the network, and so is handed from one call to the next.
template <class Scratch>
class Spares {
public:
    /// A spare one, or else what `make()` gives.
    template <class Make>
    Scratch take(Make make) const {
        if (const std::scoped_lock lock(mutex_); !spares_.empty()) {
            Scratch scratch = std::move(spares_.back());
            spares_.pop_back();
            return scratch;
        }
        return make();
    }

    /// Only after work that ended well: an exception may leave it in any state.
    void give_back(Scratch scratch) const {
        const std::scoped_lock lock(mutex_);
        spares_.push_back(std::move(scratch));
    }

private:
    mutable std::mutex mutex_;
    mutable std::vector<Scratch> spares_;
};

} // namespace linkplex::detail
