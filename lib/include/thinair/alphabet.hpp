// Memory alphabets (section 3).
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <thinair/sets.hpp>

namespace thinair {

using Value = std::int64_t;

/// An action on a shared variable or a lock, whose meaning the paper fixes (sections 3, 4 and 6).
struct Action {
  enum class Kind : std::uint8_t { init, read, write, read_modify_write, acquire, release };

  Kind kind = Kind::init;
  std::string location;  ///< The variable or lock; empty for `init` and for the unnamed lock.
  Value read = 0;        ///< Zero unless the action reads a variable.
  Value written = 0;     ///< Zero unless the action writes one.

  bool reads_variable() const { return kind == Kind::read || kind == Kind::read_modify_write; }
  bool writes_variable() const { return kind == Kind::write || kind == Kind::read_modify_write; }
  bool on_lock() const { return kind == Kind::acquire || kind == Kind::release; }
  bool operator==(const Action&) const = default;
};

/// "init", "R x 1", "W x 1", "RMW x 0 1", "Acq", "Rel m".
std::string to_string(const Action& action);

/// Whether a label is in R, in W, in both or in neither.
struct Role {
  bool read = false;
  bool write = false;
  bool operator==(const Role&) const = default;
};

/// A memory alphabet (Σ, R, W, J, K). It keeps K ⊆ J ⊆ W × R.
class Alphabet {
 public:
  /// The label of `action`. A new one joins R, W, J and K as the paper says.
  Label intern(const Action& action);
  /// A new abstract label, which J relates to nothing yet.
  Label add(std::string name, Role role);
  /// Puts (write, read) in J. Throws `std::invalid_argument` outside W × R.
  void justify(Label write, Label read);
  /// Puts (write, read) in K, and so in J.
  void synchronize(Label write, Label read);

  std::size_t size() const { return entries_.size(); }
  const LabelSet& labels() const { return labels_; }
  const LabelSet& reads() const { return reads_; }
  const LabelSet& writes() const { return writes_; }
  Role role(Label label) const { return {reads_.contains(label), writes_.contains(label)}; }

  /// The reads that J relates `write` to.
  const LabelSet& justified_by(Label write) const { return entries_[write].justified; }
  /// The reads that K relates `write` to.
  const LabelSet& synchronized_by(Label write) const { return entries_[write].synchronized; }
  bool justifies(Label write, Label read) const { return justified_by(write).contains(read); }
  bool synchronizes(Label write, Label read) const { return synchronized_by(write).contains(read); }

  /// What `label` does; nothing for an abstract label.
  const std::optional<Action>& action(Label label) const { return entries_[label].action; }
  std::string name(Label label) const;
  std::optional<Label> find(std::string_view label_name) const;

  bool operator==(const Alphabet&) const = default;

 private:
  struct Entry {
    std::optional<Action> action;
    std::string abstract_name;
    LabelSet justified;
    LabelSet synchronized;
    bool operator==(const Entry&) const = default;
  };

  Label append(Entry entry, Role role);
  void relate_actions(Label write, Label read);

  IdMap<Label, Entry> entries_;
  LabelSet labels_;
  LabelSet reads_;
  LabelSet writes_;
};

}  // namespace thinair
