#include "properties/validation/report.hpp"

namespace thinair::validation {
namespace {

using Leads = std::vector<Program>;

void add_lead(Leads& leads, const Subject& subject) {
  if (const auto* program = std::get_if<Program>(&subject)) leads.push_back(*program);
}

/// A fault that the other definition lacks: that one allows more before, or this one more after.
void add_fault(const Findings& own, const Findings& other, Leads& own_leads, Leads& other_leads) {
  if (!own.witness || other.witness) return;
  other_leads.push_back(own.witness->program);
  own_leads.push_back(own.witness->evidence.after.value());
}

}  // namespace

Both<std::vector<Program>> Report::leads() const {
  Both<Leads> leads;
  for (const LawReport& law : laws) {
    const auto& [proposal, base] = law.results;
    if (proposal.counterexample.has_value() == base.counterexample.has_value()) continue;
    const Case& witness = (proposal.counterexample ? proposal : base).counterexample->witness;
    add_lead(leads.proposal, witness.subject);
    add_lead(leads.base, witness.subject);
  }
  for (const LitmusReport& report : litmus) {
    if (!report.changed()) continue;
    add_lead(report.allowed.proposal == true ? leads.proposal : leads.base, report.test.subject);
  }
  for (const auto& [transformation, findings] : transformations) {
    add_fault(findings.proposal, findings.base, leads.proposal, leads.base);
    add_fault(findings.base, findings.proposal, leads.base, leads.proposal);
  }
  return leads;
}

}  // namespace thinair::validation
