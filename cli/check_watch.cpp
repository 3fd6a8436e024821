#include "cli/check_watch.hpp"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <future>

#include "cli/terminal.hpp"
#include "properties/nightly/campaign.hpp"
#include "properties/reports/report_writer.hpp"

namespace thinair::cli {
namespace {

constexpr std::chrono::milliseconds watch_interval{80};
constexpr std::chrono::milliseconds patience_with_workers{500};
constexpr std::chrono::seconds first_checkpoint_after{1};
constexpr std::chrono::seconds checkpoint_interval{10};

std::atomic<bool> asked_to_stop = false;
static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler sets it");

void listen_for_signals() {
  const auto note = [](int) { asked_to_stop = true; };
  std::signal(SIGINT, note);
  std::signal(SIGTERM, note);
  // Under nohup it stays ignored.
  if (std::signal(SIGHUP, note) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
}

class Watch {
 public:
  Watch(nightly::Campaign& campaign, const RunOutput& output)
      : campaign_(campaign), keeping_(output.keeping), printer_(output) {}

  ExitCode run() {
    listen_for_signals();
    // This finds a full disk early, and no older report is left to pass for this run's.
    printer_.opening(save());
    std::future<void> work = std::async(std::launch::async, [&] { campaign_.run(); });
    try {
      while (!asked_to_stop && work.wait_for(watch_interval) != std::future_status::ready) look();
      return finish(work);
    } catch (...) {
      campaign_.halt();
      throw;
    }
  }

 private:
  nightly::Report save() {
    nightly::Report report(campaign_.checkpoint(), keeping_);
    writer_.write(report);
    return report;
  }

  void look() {
    if (RunClock::now() >= saved_at_ + save_after_) {
      saved_at_ = RunClock::now();
      save_after_ = std::min(2 * save_after_, checkpoint_interval);
      save();
    }
    const nightly::Plan& plan = campaign_.plan();
    if (plan.seconds) {
      if (!bar_) bar_.emplace(nightly::duration_text(*plan.seconds));
      return bar_->show(static_cast<std::uint64_t>(1000 * campaign_.seconds()),
                        1000 * *plan.seconds);
    }
    std::size_t current = printer_.rows_printed();
    while (current < plan.properties.size() && campaign_.finished(current)) ++current;
    if (current > printer_.rows_printed()) {
      bar_.reset();
      printer_.rows({campaign_.record(), keeping_}, current);
    }
    if (current == plan.properties.size()) return;
    if (!bar_) bar_.emplace(plan.properties[current]->name);
    const auto [done, planned] = campaign_.progress(current);
    bar_->show(done, planned);
  }

  ExitCode finish(std::future<void>& work) {
    campaign_.halt();
    bar_.reset();
    const nightly::Report report = save();
    if (work.wait_for(patience_with_workers) == std::future_status::ready) {
      work.get();
      return printer_.closing(report);
    }
    // Everything is saved, and a thread cannot be called back from the middle of a search.
    std::_Exit(static_cast<int>(printer_.closing(report)));
  }

  nightly::Campaign& campaign_;
  nightly::Keeping keeping_;
  RunPrinter printer_;
  nightly::ReportWriter writer_;
  std::optional<ProgressBar> bar_;
  RunClock::time_point saved_at_ = RunClock::now();
  std::chrono::seconds save_after_ = first_checkpoint_after;
};

}  // namespace

ExitCode run_and_watch(PreparedRun run, unsigned jobs, const RunOutput& output) {
  nightly::Campaign campaign(std::move(run.record), run.definition, jobs);
  return Watch(campaign, output).run();
}

}  // namespace thinair::cli
