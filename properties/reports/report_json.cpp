#include "properties/reports/report_json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "properties/runner/result_json.hpp"

namespace thinair::nightly {
namespace {

using ReportJson = nlohmann::ordered_json;

std::string_view standing_name(Standing how) {
  if (how == Standing::as_expected) return "as-expected";
  return how == Standing::unexpected ? "unexpected" : "no-answer";
}

ReportJson entry_json(const Report::Entry& entry, const Method& method) {
  const Result& result = entry.result;
  ReportJson json = to_json(result, method);
  if (result.counterexample) {
    json["counterexample"]["origin"] = result.origin ? to_json(*result.origin) : ReportJson();
  }
  json["finished"] = result.finished;
  json["size"] = entry.size;
  json["sizes"] = ReportJson::array();
  for (const auto& [events, cases] : result.tally.sizes) {
    json["sizes"].push_back({{"events", events}, {"cases", cases}});
  }
  json["slow_cases"] = ReportJson::array();
  for (const SlowCase& slow : result.slow_cases) {
    json["slow_cases"].push_back({{"file", slow.file.string()}, {"origin", to_json(slow.origin)}});
  }
  return json;
}

double to_milliseconds(double seconds) { return std::round(seconds * 1000) / 1000; }

}  // namespace

ReportJson to_json(const Report& report) {
  const Plan& plan = report.plan;
  const Definition named{.name = plan.definition};
  ReportJson entries = ReportJson::array();
  // What is new depends on the folder, so it stands apart from what depends on the seed.
  ReportJson news = ReportJson::array();
  for (const Report::Entry& entry : report.entries) {
    const Result& result = entry.result;
    entries.push_back(entry_json(entry, {&named}));
    if (!result.counterexample || result.known) continue;
    news.push_back({{"file", result.file.string()}, {"property", result.property->name}});
  }
  ReportJson known = ReportJson::array();
  for (const Known& entry : report.known) {
    known.push_back(
        {{"file", entry.file.string()},
         {"property", entry.property.empty() ? ReportJson() : ReportJson(entry.property)},
         {"status", to_string(entry.outcome)}});
  }
  return {{"format", report_format},
          {"thinair", plan.version},
          {"complete", report.complete},
          {"result", standing_name(report.overall())},
          {"seed", plan.seed},
          {"size", plan.size},
          {"cases", plan.cases ? ReportJson(*plan.cases) : ReportJson()},
          {"time", plan.seconds ? ReportJson(*plan.seconds) : ReportJson()},
          {"from", plan.first_case},
          {"budget", plan.budget},
          {"engine", engine_name(plan.engine)},
          {"definition", plan.definition},
          {"shard", plan.shard.count > 1 ? ReportJson(to_string(plan.shard)) : ReportJson()},
          {"properties", entries},
          {"new", news},
          {"known", known}};
}

std::string report_json(const Report& report) {
  ReportJson seconds;
  for (const Report::Entry& entry : report.entries) {
    seconds[entry.result.property->name] = to_milliseconds(entry.seconds);
  }
  ReportJson json = to_json(report);
  json["timing"] = {{"started", report.timing.started},
                    {"seconds", to_milliseconds(report.timing.seconds)},
                    {"jobs", report.timing.jobs},
                    {"merged_shards", report.timing.merged_shards},
                    {"properties", seconds}};
  // A file's name need not be UTF-8.
  return json.dump(2, ' ', false, ReportJson::error_handler_t::replace) + "\n";
}

}  // namespace thinair::nightly
