#include <thinair/definition.hpp>

namespace thinair {

Judge Definition::judge(const Structure& es, Budget& budget, Engine engine) const {
  if (const auto flaw = check_confusion_free(es)) throw std::invalid_argument(flaw->message);
  return engine == Engine::reference && reference ? reference(es, budget) : fast(es, budget);
}

std::vector<EventSet> configurations(const Structure& es, Budget& budget) {
  constexpr std::size_t usual_count = 128;
  std::vector<EventSet> found;
  found.reserve(usual_count);
  found.emplace_back();
  for (const Event e : es.events()) {
    const std::size_t without_e = found.size();
    for (std::size_t i = 0; i < without_e; ++i) {
      if (es.below(e).subset_of(found[i]) && !es.conflicts(e).intersects(found[i])) {
        budget.spend();
        found.push_back(found[i].with(e));
      }
    }
  }
  return found;
}

}  // namespace thinair
