// The reason for a verdict, under each kind of definition.
#pragma once

#include "lib/definitions/fast/game.hpp"
#include "lib/explain/explanation.hpp"

namespace thinair::explain {

/// What a search spends on each set that it keeps, so that the budget bounds memory too.
inline constexpr std::uint64_t steps_per_kept_set = 10;

/// `Justified` or `Unjustified`.
Reason justification_reason(const Structure& es, const EventSet& configuration);

/// `Acyclic` or `Circular`, for a justified configuration.
Reason acyclic_reason(const Structure& es, const EventSet& configuration);

/// `Won` or `Lost`, for a justified configuration.
Reason game_reason(const Structure& es, const Rules& rules, const EventSet& goal, Budget& budget);

/// `Interleaved` or `NotInterleaved`.
Reason interleaving_reason(const Structure& es, const EventSet& configuration, Budget& budget);

/// What secures a read that is secured at `held`.
Support support_of(const fast::Board& board, const EventSet& held, Event read);

/// What defeats a read that is not.
Defeat defeat_of(fast::Game& game, const EventSet& held, Event read);

/// A short argument that the reads cannot all be served, if one needs no cases.
/// `competitors` holds, for each read, the events of the configuration that compete with it.
std::vector<Precedence> forced_cycle(const Structure& es, const std::vector<Support>& reads,
                                     const EventRelation& competitors);

}  // namespace thinair::explain
