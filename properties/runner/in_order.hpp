#pragma once

#include <cstdint>
#include <exception>
#include <map>
#include <mutex>
#include <thread>
#include <variant>
#include <vector>

namespace thinair {

/// Works out `produce(0)` to `produce(count - 1)` on `jobs` threads, and hands the results to
/// `consume` one at a time and in order, until it returns false. So neither the outcome nor which
/// exception gets out depends on the threads' timing.
template <class Produce, class Consume>
void produce_in_order(std::uint64_t count, unsigned jobs, const Produce& produce,
                      const Consume& consume) {
  using Product = decltype(produce(count));
  using Attempt = std::variant<std::exception_ptr, Product>;
  std::mutex mutex;
  std::map<std::uint64_t, Attempt> waiting;
  std::uint64_t started = 0;
  std::uint64_t consumed = 0;
  bool stopped = false;
  std::exception_ptr failure;

  const auto attempt = [&](std::uint64_t item) -> Attempt {
    try {
      return produce(item);
    } catch (...) {
      return std::current_exception();
    }
  };
  const auto drain = [&] {
    while (!stopped && waiting.contains(consumed)) {
      Attempt outcome = std::move(waiting.extract(consumed++).mapped());
      try {
        if (const auto* thrown = std::get_if<0>(&outcome)) std::rethrow_exception(*thrown);
        stopped = !consume(std::get<1>(std::move(outcome)));
      } catch (...) {
        failure = std::current_exception();
        stopped = true;
      }
    }
  };
  const auto work = [&] {
    std::unique_lock lock(mutex);
    while (!stopped && started < count) {
      const std::uint64_t item = started++;
      lock.unlock();
      Attempt outcome = attempt(item);
      lock.lock();
      waiting.emplace(item, std::move(outcome));
      drain();
    }
  };

  {
    std::vector<std::jthread> others;
    for (unsigned job = 1; job < jobs; ++job) others.emplace_back(work);
    work();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace thinair
