#include "lib/definitions/reference/closure.hpp"

#include <algorithm>

namespace thinair::reference {

Closure::Closure(const std::vector<EventSet>& family, StepRelation step, Budget& budget)
    : family_(family), step_(std::move(step)), budget_(budget), successors_(family.size()) {}

const std::vector<EventSet>& Closure::from(const EventSet& start) {
  budget_.spend();
  if (const auto known = reached_.find(start); known != reached_.end()) return known->second;
  const auto first = static_cast<std::size_t>(std::ranges::find(family_, start) - family_.begin());
  std::vector<bool> seen(family_.size());
  seen.at(first) = true;
  std::vector<EventSet> reached;
  for (std::vector<std::size_t> pending{first}; !pending.empty();) {
    const std::size_t member = pending.back();
    pending.pop_back();
    budget_.spend();
    reached.push_back(family_[member]);
    for (const std::size_t next : successors(member)) {
      if (!seen[next]) pending.push_back(next);
      seen[next] = true;
    }
  }
  // Largest first: a quantifier over them is most often settled by a large one.
  std::ranges::stable_sort(reached, std::greater(), &EventSet::size);
  return reached_[start] = std::move(reached);
}

const std::vector<std::size_t>& Closure::successors(std::size_t member) {
  if (!successors_[member]) {
    budget_.spend(family_.size());
    std::vector<std::size_t> found;
    for (std::size_t next = 0; next < family_.size(); ++next) {
      if (family_[member].subset_of(family_[next]) && step_(family_[member], family_[next])) {
        found.push_back(next);
      }
    }
    successors_[member] = std::move(found);
  }
  return *successors_[member];
}

}  // namespace thinair::reference
