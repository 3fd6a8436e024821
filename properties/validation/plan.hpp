// What is compared, and how much work that may take.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "properties/runner/in_order.hpp"
#include "properties/runner/runner.hpp"

namespace thinair::validation {

template <class T>
struct Both {
  T proposal;
  T base;
};

/// Work is counted in cases and steps, never in seconds, so that a seed decides the whole report.
struct Plan {
  Both<const Definition*> definitions{};
  std::uint64_t seed = 0;
  unsigned jobs = 1;
  std::uint64_t effort = 100;                  ///< A percentage of the usual amount of searching.
  std::optional<std::uint64_t> cases;          ///< For each law, in place of what `effort` gives.
  std::uint64_t budget = default_case_budget;  ///< Steps for one generated case.
  std::filesystem::path out;                   ///< Examples are saved below it, unless it is empty.

  std::uint64_t scaled(std::uint64_t usual) const {
    return std::max<std::uint64_t>(usual * effort / 100, 1);
  }
  /// For a case that is known to matter: a witness, or one that is likely to be.
  std::uint64_t generous_budget() const { return 5 * budget; }
};

/// `work` applied to each item, on several threads.
template <class Item, class Work>
auto map_in_parallel(const std::vector<Item>& items, unsigned jobs, const Progress& progress,
                     const Work& work) {
  using Product = decltype(work(items.front()));
  std::vector<Product> products;
  produce_in_order(
      items.size(), jobs, [&](std::uint64_t i) { return work(items[i]); },
      [&](Product product) {
        products.push_back(std::move(product));
        if (progress) progress(products.size(), items.size());
        return true;
      });
  return products;
}

}  // namespace thinair::validation
