#include "generators/draft.hpp"

#include "generators/names.hpp"

namespace thinair {
namespace {

void copy_relations(const Draft& draft, const LabelSet& used, const IdMap<Label, Label>& image,
                    Alphabet& alphabet) {
  for (const Label write : used) {
    const Draft::Entry& entry = draft.entries[write];
    for (const Label read : entry.justified& used) {
      if (!entry.role.write || !draft.entries[read].role.read) continue;
      alphabet.justify(image[write], image[read]);
      if (entry.synchronized.contains(read)) alphabet.synchronize(image[write], image[read]);
    }
  }
}

}  // namespace

Draft::Draft(const Structure& es) {
  for (const Event e : es.events()) nodes.push_back({es.label(e), es.below(e), es.cell(e)});
  const Alphabet& alphabet = es.alphabet();
  for (const Label label : alphabet.labels()) {
    entries.push_back({alphabet.action(label), alphabet.name(label), alphabet.role(label),
                       alphabet.justified_by(label), alphabet.synchronized_by(label)});
  }
}

void Draft::forget_actions() {
  for (std::uint32_t number = 0; number < entries.size(); ++number) {
    Entry& entry = entries[Label{number}];
    // The suffix keeps the name apart from those of any labels that were abstract already.
    if (entry.action) entry.name = label_name(number, entry.role) + "_";
    entry.action.reset();
  }
}

Structure Draft::build(const std::vector<Event>& order) const {
  Structure::Builder builder;
  IdMap<Event, Event> event_image(nodes.size());
  IdMap<Label, Label> label_image(entries.size());
  EventSet added;
  LabelSet used;
  for (const Event e : order) {
    const Node& node = nodes[e];
    if (!used.contains(node.label)) {
      const Entry& entry = entries[node.label];
      label_image[node.label] = entry.action ? builder.alphabet().intern(*entry.action)
                                             : builder.alphabet().add(entry.name, entry.role);
      used.insert(node.label);
    }
    EventSet causes;
    for (const Event d : node.below& added) causes.insert(event_image[d]);
    event_image[e] = builder.add(label_image[node.label], causes);
    for (const Event d : node.cell& added) builder.add_conflict(event_image[d], event_image[e]);
    added.insert(e);
  }
  copy_relations(*this, used, label_image, builder.alphabet());
  return std::move(builder).build();
}

}  // namespace thinair
