#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace thinair {

/// An insert-only hash table with open addressing, for keys with a `hash()`. A search makes
/// millions of tiny tables, and a node for each entry would cost more than the search.
template <class Key, class Mapped>
class FlatMap {
 public:
  /// Valid until the next insertion.
  const Mapped* find(const Key& key) const {
    if (entries_.empty()) return nullptr;
    const std::uint32_t entry = slots_[slot_of(key)];
    return entry == vacant ? nullptr : &entries_[entry].second;
  }

  /// False, and no change, if `key` is there already.
  bool insert(const Key& key, Mapped value = {}) {
    if (2 * entries_.size() >= slots_.size()) grow();
    std::uint32_t& entry = slots_[slot_of(key)];
    if (entry != vacant) return false;
    entry = static_cast<std::uint32_t>(entries_.size());
    entries_.emplace_back(key, std::move(value));
    return true;
  }

  void clear() {
    entries_.clear();
    slots_.clear();
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;

  std::size_t slot_of(const Key& key) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = key.hash() & mask;
    while (slots_[slot] != vacant && !(entries_[slots_[slot]].first == key)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  void grow() {
    constexpr std::size_t first_size = 16;
    slots_.assign(std::max(first_size, 2 * slots_.size()), vacant);
    entries_.reserve(slots_.size() / 2);
    for (std::uint32_t i = 0; i < entries_.size(); ++i) slots_[slot_of(entries_[i].first)] = i;
  }

  std::vector<std::pair<Key, Mapped>> entries_;
  std::vector<std::uint32_t> slots_;
};

struct Present {};

template <class Key>
using FlatSet = FlatMap<Key, Present>;

}  // namespace thinair
