#pragma once

#include <vector>

#include <thinair/sets.hpp>

namespace thinair {

/// A subset-closed family of sets of labels, which is all that a subset-closed formula means. It
/// is kept as its maximal members.
class LabelFamily {
 public:
  bool contains(const LabelSet& labels) const;
  /// Adds `labels` and its subsets. False if they were there already.
  bool insert(const LabelSet& labels);

  bool empty() const { return maximal_.empty(); }
  const std::vector<LabelSet>& maximal() const { return maximal_; }

 private:
  std::vector<LabelSet> maximal_;
};

}  // namespace thinair
