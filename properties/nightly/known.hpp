// The counterexamples that earlier runs left in a folder.
#pragma once

#include "properties/nightly/plan.hpp"

namespace thinair::nightly {

struct Known {
  enum class Outcome { reproduced, gone, undecided, unreadable };

  std::filesystem::path file;
  std::string property;  ///< Empty if the file is unreadable.
  Outcome outcome = Outcome::unreadable;
  std::string why;  ///< It was not reproduced.
  std::uint64_t identity = 0;
  /// Kept for the simplest that a property reproduces, in case the run itself finds none.
  std::optional<Counterexample> counterexample;
  /// This very run saved it and was then killed, so it refutes but is not old news.
  bool own = false;
};

std::string_view to_string(Known::Outcome outcome);

/// The .thin files among a folder's counterexamples, sorted.
std::vector<std::filesystem::path> counterexample_files(const std::filesystem::path& folder);

/// Replays those files that are about one of the plan's properties and about its definition.
std::vector<Known> replay_known(const std::filesystem::path& folder, const Plan& plan,
                                const Definition& definition);

KnownFiles files_known_for(const Property& property, const std::vector<Known>& known);

/// A property cannot be said to hold while a counterexample in hand reproduces.
void fall_back_on_known(Result& result, const std::vector<Known>& known);

}  // namespace thinair::nightly
