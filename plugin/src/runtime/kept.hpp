// Work that is done once and kept with the object that it was done for.
#pragma once

#include <algorithm>
#include <any>
#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <typeindex>
#include <vector>

namespace linkplex::detail {

/// Results by their type. They may refer to their owner, so a copy starts empty. Each `make()`
/// returns a shared pointer, and no lock is held while it runs.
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

    /// For a type that has one value, which lasts as long as this.
    template <class Value, class Make>
    const Value &once(Make make) const {
        return *get<Value>(true, make);
    }

    /// The `most` values of this type that were last asked for are kept. Keys are compared by ==.
    template <class Value, class Key, class Make>
    std::shared_ptr<const Value> get(const Key &key, Make make, std::size_t most = 4) const {
        if (const std::scoped_lock lock(mutex_); auto found = find<Value>(key)) {
            return found;
        }
        std::shared_ptr<const Value> value = make();
        const std::scoped_lock lock(mutex_);
        // Another thread may have made it meanwhile, and hold a reference to that one.
        if (auto found = find<Value>(key)) {
            return found;
        }
        std::deque<Entry> &own = entries_[typeid(Value)];
        own.push_front({key, value});
        own.resize(std::min(own.size(), most));
        return value;
    }

private:
    struct Entry {
        std::any key;
        std::shared_ptr<const void> value;
    };

    template <class Value, class Key>
    std::shared_ptr<const Value> find(const Key &key) const {
        std::deque<Entry> &own = entries_[typeid(Value)];
        const auto found = std::ranges::find_if(
            own, [&](const Entry &entry) { return std::any_cast<const Key &>(entry.key) == key; });
        if (found == own.end()) {
            return nullptr;
        }
        std::rotate(own.begin(), found, found + 1);
        return std::static_pointer_cast<const Value>(own.front().value);
    }

    mutable std::mutex mutex_;
    mutable std::map<std::type_index, std::deque<Entry>> entries_;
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
