// Events, labels, and sets and tables of them.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <utility>
#include <vector>

namespace thinair {

/// An element of E: its position in a `Structure`.
enum class Event : std::uint32_t {};
/// An element of Σ: its position in an `Alphabet`.
enum class Label : std::uint32_t {};

template <class Id>
constexpr std::size_t index(Id id) {
  return static_cast<std::size_t>(id);
}

/// Not part of the stable interface.
namespace detail {

using Word = std::uint64_t;
inline constexpr std::size_t word_bits = 64;
inline constexpr std::size_t inline_bits = 2 * word_bits;
inline constexpr std::size_t no_bit = SIZE_MAX;

/// The members from `inline_bits` on, in a Boost.Dynamic_Bitset. Null stands for none.
struct Spill;
struct SpillDeleter {
  void operator()(const Spill* spill) const noexcept;
};
enum class SpillOperation { unite, intersect, subtract };

[[gnu::cold]] const Spill* spill_combine(SpillOperation operation, const Spill* a, const Spill* b);
[[gnu::cold]] const Spill* spill_assign(const Spill* spill, std::size_t bit, bool value);
[[gnu::cold]] bool spill_subset(const Spill* a, const Spill* b);
[[gnu::cold]] bool spill_intersects(const Spill& a, const Spill& b);
[[gnu::cold]] std::size_t spill_next(const Spill& spill, std::size_t from);
[[gnu::cold]] std::size_t spill_count(const Spill& spill);
[[gnu::cold]] Word spill_hash(const Spill& spill);

}  // namespace detail

/// A finite set of events or labels, of any size. The first 128 live in two words, so the sets of
/// a litmus-sized structure never allocate.
template <class Id>
class IdSet {
 public:
  /// Visits members in increasing order. The set must not change meanwhile.
  // Left to itself the compiler makes calls here, and the iterator cannot stay in registers.
  class Iterator {
   public:
    using value_type = Id;
    using difference_type = std::ptrdiff_t;
    using reference = Id;
    using pointer = void;
    using iterator_category = std::forward_iterator_tag;

    Iterator() = default;
    [[gnu::always_inline]] explicit Iterator(const IdSet& set)
        : low_(set.low_), high_(set.high_), spill_(set.spill()) {
      advance(0);
    }
    Id operator*() const { return static_cast<Id>(at_); }
    [[gnu::always_inline]] Iterator& operator++() {
      advance(at_ + 1);
      return *this;
    }
    Iterator operator++(int) {
      const Iterator before = *this;
      ++*this;
      return before;
    }
    bool operator==(const Iterator& other) const { return at_ == other.at_; }

   private:
    [[gnu::always_inline]] static std::size_t pop(detail::Word& word) {
      const int bit = std::countr_zero(word);
      word &= word - 1;
      return static_cast<std::size_t>(bit);
    }
    [[gnu::always_inline]] void advance(std::size_t from) {
      if (low_ != 0) {
        at_ = pop(low_);
      } else if (high_ != 0) {
        at_ = detail::word_bits + pop(high_);
      } else {
        at_ = spill_ == nullptr ? detail::no_bit : detail::spill_next(*spill_, from);
      }
    }

    detail::Word low_ = 0;
    detail::Word high_ = 0;
    const detail::Spill* spill_ = nullptr;
    std::size_t at_ = detail::no_bit;
  };

  IdSet() = default;
  IdSet(std::initializer_list<Id> members) {
    for (const Id member : members) insert(member);
  }
  [[gnu::always_inline]] IdSet(const IdSet& other) : low_(other.low_), high_(other.high_) {
    if (other.spill_) combine(detail::SpillOperation::unite, other.spill());
  }
  IdSet(IdSet&&) noexcept = default;
  IdSet& operator=(const IdSet& other) {
    if (this != &other) *this = IdSet(other);
    return *this;
  }
  IdSet& operator=(IdSet&&) noexcept = default;
  ~IdSet() = default;

  [[gnu::always_inline]] Iterator begin() const { return Iterator(*this); }
  Iterator end() const { return {}; }
  /// The least member of a set that is not empty.
  Id front() const { return *begin(); }

  bool empty() const { return (low_ | high_) == 0 && !spill_; }
  std::size_t size() const {
    return static_cast<std::size_t>(std::popcount(low_) + std::popcount(high_)) +
           (spill_ ? detail::spill_count(*spill_) : 0);
  }
  bool contains(Id id) const {
    if (index(id) < detail::word_bits) return (low_ & mask(id)) != 0;
    if (index(id) < detail::inline_bits) return (high_ & mask(id)) != 0;
    return spill_ && detail::spill_next(*spill_, index(id)) == index(id);
  }
  bool subset_of(const IdSet& other) const {
    return ((low_ & ~other.low_) | (high_ & ~other.high_)) == 0 &&
           (!spill_ || detail::spill_subset(spill(), other.spill()));
  }
  bool intersects(const IdSet& other) const {
    return ((low_ & other.low_) | (high_ & other.high_)) != 0 ||
           (spill_ && other.spill_ && detail::spill_intersects(*spill_, *other.spill_));
  }

  void insert(Id id) {
    if (index(id) < detail::word_bits) {
      low_ |= mask(id);
    } else if (index(id) < detail::inline_bits) {
      high_ |= mask(id);
    } else {
      spill_.reset(detail::spill_assign(spill(), index(id), true));
    }
  }
  void erase(Id id) {
    if (index(id) < detail::word_bits) {
      low_ &= ~mask(id);
    } else if (index(id) < detail::inline_bits) {
      high_ &= ~mask(id);
    } else {
      spill_.reset(detail::spill_assign(spill(), index(id), false));
    }
  }
  IdSet with(Id id) const {
    IdSet result = *this;
    result.insert(id);
    return result;
  }
  IdSet without(Id id) const {
    IdSet result = *this;
    result.erase(id);
    return result;
  }

  IdSet& operator|=(const IdSet& other) {
    low_ |= other.low_;
    high_ |= other.high_;
    if (other.spill_) combine(detail::SpillOperation::unite, other.spill());
    return *this;
  }
  IdSet& operator&=(const IdSet& other) {
    low_ &= other.low_;
    high_ &= other.high_;
    if (spill_) combine(detail::SpillOperation::intersect, other.spill());
    return *this;
  }
  IdSet& operator-=(const IdSet& other) {
    low_ &= ~other.low_;
    high_ &= ~other.high_;
    if (spill_) combine(detail::SpillOperation::subtract, other.spill());
    return *this;
  }
  friend IdSet operator|(IdSet a, const IdSet& b) { return std::move(a |= b); }
  friend IdSet operator&(IdSet a, const IdSet& b) { return std::move(a &= b); }
  friend IdSet operator-(IdSet a, const IdSet& b) { return std::move(a -= b); }

  friend bool operator==(const IdSet& a, const IdSet& b) {
    return a.low_ == b.low_ && a.high_ == b.high_ &&
           (a.spill_ == b.spill_ || (detail::spill_subset(a.spill(), b.spill()) &&
                                     detail::spill_subset(b.spill(), a.spill())));
  }
  /// A total order for sorting, not inclusion: the least member that differs decides.
  friend bool operator<(const IdSet& a, const IdSet& b) {
    const IdSet difference = (a - b) | (b - a);
    return !difference.empty() && a.contains(difference.front());
  }

  /// Well mixed in every bit, and the same on every platform.
  std::uint64_t hash() const {
    detail::Word h = low_ ^ (std::rotl(high_, 29) * 0x9e3779b97f4a7c15U);
    if (spill_) h ^= detail::spill_hash(*spill_);
    h = (h ^ (h >> 32U)) * 0xd6e8feb86659fd93U;
    h = (h ^ (h >> 32U)) * 0xd6e8feb86659fd93U;
    return h ^ (h >> 32U);
  }

 private:
  static detail::Word mask(Id id) { return detail::Word{1} << (index(id) % detail::word_bits); }
  const detail::Spill* spill() const { return spill_.get(); }
  void combine(detail::SpillOperation operation, const detail::Spill* other) {
    spill_.reset(detail::spill_combine(operation, spill(), other));
  }

  detail::Word low_ = 0;
  detail::Word high_ = 0;
  std::unique_ptr<const detail::Spill, detail::SpillDeleter> spill_;
};

using EventSet = IdSet<Event>;
using LabelSet = IdSet<Label>;

/// A vector that only an `Id` can index.
template <class Id, class T>
class IdMap {
 public:
  IdMap() = default;
  explicit IdMap(std::size_t size, const T& value = T{}) : values_(size, value) {}

  T& operator[](Id id) { return values_[index(id)]; }
  const T& operator[](Id id) const { return values_[index(id)]; }
  Id push_back(T value) {
    values_.push_back(std::move(value));
    return static_cast<Id>(values_.size() - 1);
  }
  void reserve(std::size_t size) { values_.reserve(size); }
  std::size_t size() const { return values_.size(); }
  bool empty() const { return values_.empty(); }
  auto begin() const { return values_.begin(); }
  auto end() const { return values_.end(); }
  bool operator==(const IdMap&) const = default;

 private:
  std::vector<T> values_;
};

/// A binary relation on events: each event's set of related events.
using EventRelation = IdMap<Event, EventSet>;

}  // namespace thinair
