#include "lib/logic/label_family.hpp"

#include <algorithm>

namespace thinair {

bool LabelFamily::contains(const LabelSet& labels) const {
  return std::ranges::any_of(maximal_, [&](const LabelSet& top) { return labels.subset_of(top); });
}

bool LabelFamily::insert(const LabelSet& labels) {
  if (contains(labels)) return false;
  std::erase_if(maximal_, [&](const LabelSet& top) { return top.subset_of(labels); });
  maximal_.push_back(labels);
  return true;
}

}  // namespace thinair
