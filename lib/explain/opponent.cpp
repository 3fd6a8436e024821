// What the opponent can and cannot do about one read.
#include <algorithm>
#include <utility>

#include "lib/explain/reasons.hpp"

namespace thinair::explain {
namespace {

using fast::Board;
using fast::State;

EventSet justifiers_on(const Board& board, Event read) {
  EventSet writes;
  for (const Event d : board.suppliers()) {
    if (board.supplies(d).contains(read)) writes.insert(d);
  }
  return writes;
}

/// `from`, and all of `within` that acyclic steps can add if choices do not exclude each other.
/// So no acyclic extension holds any other event of `within`.
EventSet within_reach(const Board& board, const EventSet& from, const EventSet& within) {
  State state = board.state_of(from);
  while (true) {
    const EventSet moves = board.acyclic_moves(state, within - state.events);
    if (moves.empty()) return state.events;
    state.events |= moves;
    for (const Event e : moves) state.justified |= board.supplies(e);
  }
}

EventSet within_reach(const Board& board, const EventSet& from) {
  return within_reach(board, from, board.structure().events());
}

/// A tighter `within_reach`: it also drops an event when each way to it needs two alternatives.
class Prerequisites {
 public:
  Prerequisites(const Board& board, const EventSet& from)
      : board_(board), es_(board.structure()), attainable_(from), always_with_(es_.size()) {
    const EventSet candidates = within_reach(board, from) - from;
    for (bool changed = true; std::exchange(changed, false);) {
      for (const Event e : candidates) changed = try_ways_to(e) || changed;
    }
  }

  const EventSet& attainable() const { return attainable_; }

 private:
  bool try_ways_to(Event e) {
    if (!board_.needs(e).subset_of(attainable_)) return false;
    EventSet way{e};
    for (const Event c : board_.needs(e)) way |= always_with_[c];
    if (!es_.reads().contains(e)) return admit(e, way);
    bool changed = false;
    for (const Event d : justifiers_on(board_, e) & attainable_) {
      changed = admit(e, way | always_with_[d]) || changed;
    }
    return changed;
  }

  bool admit(Event e, const EventSet& way) {
    const auto contested = [&](Event c) { return es_.cell(c).without(c).intersects(way); };
    if (std::ranges::any_of(way, contested)) return false;
    if (attainable_.contains(e) && always_with_[e].subset_of(way)) return false;
    always_with_[e] = attainable_.contains(e) ? always_with_[e] & way : way;
    attainable_.insert(e);
    return true;
  }

  const Board& board_;
  const Structure& es_;
  EventSet attainable_;
  EventRelation always_with_;  // what every play to an attainable event adds
};

/// An event of `taken` that is an alternative to `write`, or to something that it needs.
std::optional<Event> rival_of(const Board& board, Event write, const EventSet& taken) {
  for (const Event c : board.needs(write).with(write)) {
    const EventSet rivals = board.structure().cell(c).without(c) & taken;
    if (!rivals.empty()) return rivals.front();
  }
  return std::nullopt;
}

/// A play to the very end in which `read` is never justified. What is not secured at a set is not
/// secured after one of its moves, so there is no need to backtrack.
std::vector<Event> winning_play(fast::Game& game, EventSet played, Event read) {
  const Board& board = game.board();
  std::vector<Event> play;
  while (true) {
    const EventSet moves = board.acyclic_moves(board.state_of(played), board.structure().events());
    const auto move = std::ranges::find_if(
        moves, [&](Event e) { return !game.secured(played.with(e)).contains(read); });
    if (move == moves.end()) return play;
    play.push_back(*move);
    played.insert(*move);
  }
}

}  // namespace

Support support_of(const Board& board, const EventSet& held, Event read) {
  const EventSet possible = Prerequisites(board, held).attainable();
  EventSet unrivalled;
  for (const Event e : possible) {
    if (!board.structure().cell(e).without(e).intersects(possible)) unrivalled.insert(e);
  }
  const EventSet writes = justifiers_on(board, read);
  for (const EventSet& certain : {held, within_reach(board, held, unrivalled)}) {
    if (writes.intersects(certain)) return {read, {(writes & certain).front()}};
  }
  return {read, writes & possible};
}

Defeat defeat_of(fast::Game& game, const EventSet& held, Event read) {
  const Board& board = game.board();
  const EventSet writes = justifiers_on(board, read);
  const auto ruled_out = [&](const EventSet& move) {
    return std::ranges::count_if(writes,
                                 [&](Event d) { return rival_of(board, d, move).has_value(); });
  };

  // Most of the play is beside the point. Keep the choices that rule a justifier out.
  std::vector<Event> play = winning_play(game, held, read);
  Defeat defeat{read, held};
  for (const Event e : play) defeat.move.insert(e);
  for (; !play.empty(); play.pop_back()) {
    const EventSet shorter = defeat.move.without(play.back());
    if (ruled_out(shorter) == ruled_out(defeat.move) &&
        within_reach(board, held, shorter) == shorter &&
        !within_reach(board, shorter).intersects(writes)) {
      defeat.move = shorter;
    }
  }

  const EventSet possible = within_reach(board, defeat.move);
  for (const Event d : writes) {
    const std::optional<Event> rival = rival_of(board, d, defeat.move);
    defeat.losses.push_back(
        rival ? Loss{d, Loss::Cause::rival, *rival}
              : Loss{d, Loss::Cause::waiting, (board.needs(d).with(d) - possible).front()});
  }
  return defeat;
}

}  // namespace thinair::explain
