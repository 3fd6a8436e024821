// Labelled prime event structures (section 2) over a memory alphabet (section 3).
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <thinair/alphabet.hpp>
#include <thinair/sets.hpp>

namespace thinair {

/// The most events that a structure may have.
inline constexpr std::size_t max_events = 2048;

/// (E, ≤, #, λ), immutable. Events are numbered so that each comes after its causes.
class Structure {
 public:
  class Builder;

  /// The empty structure, the paper's 0.
  Structure() = default;

  const Alphabet& alphabet() const { return alphabet_; }
  std::size_t size() const { return nodes_.size(); }
  const EventSet& events() const { return events_; }
  const EventSet& reads() const { return reads_; }
  const EventSet& writes() const { return writes_; }
  Label label(Event e) const { return nodes_[e].label; }
  /// Σ(C).
  LabelSet labels(const EventSet& set) const;

  /// The d with d < e.
  const EventSet& below(Event e) const { return nodes_[e].below; }
  /// The d with e < d.
  const EventSet& above(Event e) const { return nodes_[e].above; }
  /// The d with d # e.
  const EventSet& conflicts(Event e) const { return nodes_[e].conflicts; }
  /// The d with d ∼ e: `e` and the events in primitive conflict with it.
  const EventSet& cell(Event e) const { return nodes_[e].cell; }
  /// The d with (λ(d), λ(e)) ∈ J.
  const EventSet& matching_writes(Event e) const { return nodes_[e].matching_writes; }
  /// The d that justify e, by the four clauses of section 3.
  const EventSet& justifiers(Event e) const { return nodes_[e].justifiers; }

  bool precedes(Event d, Event e) const { return below(e).contains(d); }
  bool in_conflict(Event d, Event e) const { return conflicts(e).contains(d); }
  bool concurrent(Event d, Event e) const {
    return d != e && !precedes(d, e) && !precedes(e, d) && !in_conflict(d, e);
  }
  bool justifies(Event d, Event e) const { return justifiers(e).contains(d); }

  /// The name that `e` was given, or else "e3".
  std::string name(Event e) const;

  bool operator==(const Structure&) const = default;

 private:
  struct Node {
    Label label{};
    EventSet below;
    EventSet above;
    EventSet conflicts;
    EventSet cell;
    EventSet matching_writes;
    EventSet justifiers;
    bool operator==(const Node&) const = default;
  };

  Alphabet alphabet_;
  IdMap<Event, Node> nodes_;
  IdMap<Event, std::string> names_;  // empty unless some event was named
  EventSet events_;
  EventSet reads_;
  EventSet writes_;
};

/// Builds a structure from the bottom up. Order is closed transitively and conflict is inherited;
/// whether the result is well formed and confusion-free is for the checks below to say.
class Structure::Builder {
 public:
  explicit Builder(Alphabet alphabet = {});

  Alphabet& alphabet() { return es_.alphabet_; }
  std::size_t size() const { return es_.size(); }

  /// A new event above `causes`. Throws `std::length_error` past `max_events`, and
  /// `std::invalid_argument` for a label or cause that was not added.
  Event add(Label label, const EventSet& causes = {});
  void add_conflict(Event d, Event e);
  void set_name(Event e, std::string name);

  Structure build() &&;

 private:
  void close_order();
  void close_conflict();
  void lift_justification();

  Structure es_;
};

/// σ • ES. The label must be in the structure's alphabet.
Structure prefix(Label label, const Structure& es);
/// σ • ES, for an action that the alphabet may not have yet.
Structure prefix(const Action& action, const Structure& es);
/// ES₁ + ES₂, over the union of their alphabets: labels of one name are one label.
Structure sum(const Structure& left, const Structure& right);
/// ES₁ ∥ ES₂, likewise.
Structure parallel(const Structure& left, const Structure& right);

/// Why a structure fails a check.
struct Flaw {
  std::vector<Event> events;  ///< The offending events, as `message` names them.
  std::string message;
};

/// No event is in conflict with itself.
std::optional<Flaw> check_well_formed(const Structure& es);
/// Well formed, ∼ is transitive, and c < d #μ e gives c < e.
std::optional<Flaw> check_confusion_free(const Structure& es);
/// Each read e has some c < e ∼ d where c justifies d.
std::optional<Flaw> check_read_enabled(const Structure& es);
/// If c ∼ d and d justifies e, then c justifies some b ∼ e.
std::optional<Flaw> check_commutative(const Structure& es);

/// Conflict-free and down-closed.
bool is_configuration(const Structure& es, const EventSet& set);

/// "e3 (R x 1)".
std::string describe(const Structure& es, Event e);
/// "{e0 (init), e3 (R x 1)}".
std::string describe(const Structure& es, const EventSet& set);

}  // namespace thinair
