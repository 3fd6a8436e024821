// A confusion-free structure in a form that can be edited freely, labels and all.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <thinair/structure.hpp>

namespace thinair {

struct Draft {
  struct Node {
    Label label{};
    EventSet below;
    EventSet cell;
  };
  struct Entry {
    std::optional<Action> action;  ///< While there is one, it alone decides the rest.
    std::string name;
    Role role;
    LabelSet justified;
    LabelSet synchronized;
  };

  explicit Draft(const Structure& es);

  /// Makes every label abstract, so that its role, J and K can be edited.
  void forget_actions();
  /// The events of `order`, which lists causes first. Other events vanish from the relations, and
  /// unused labels from the alphabet; the rest are numbered as they occur.
  Structure build(const std::vector<Event>& order) const;

  IdMap<Event, Node> nodes;
  IdMap<Label, Entry> entries;
};

}  // namespace thinair
