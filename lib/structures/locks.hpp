// How section 6 expects locks to be used. Readings R4 and R5 rely on it.
#pragma once

#include <optional>

#include <thinair/structure.hpp>

namespace thinair {

/// The acquires and releases, of every lock.
EventSet lock_actions(const Structure& es);

/// Along causal order each lock is acquired and released in turn, and no acquire is released twice.
std::optional<Flaw> check_lock_discipline(const Structure& es);

/// The acquires in `configuration` that no release of their lock follows there.
EventSet unreleased(const Structure& es, const EventSet& configuration);

}  // namespace thinair
