#include "generators/growing/loom.hpp"

#include <algorithm>

#include "generators/names.hpp"

namespace thinair {
namespace {

std::uint32_t member_bit(unsigned family, unsigned member) { return 1U << (4 * family + member); }

}  // namespace

Loom::Loom(Dice& dice, unsigned families, unsigned members, unsigned limit, Premises premises)
    : dice_(dice),
      families_(families),
      members_(members),
      limit_(limit),
      premises_(premises),
      stray_offers_(dice.percent(50) ? 0 : 20) {
  Meaning start;
  for (unsigned family = 0; family < families_; ++family) {
    if (!lapses()) start.offers |= member_bit(family, 0);
    if (dice_.percent(stray_offers_ / 4)) start.offers |= any_member(family);
  }
  knots_.reserve(limit);
  knots_.push_back({.meaning = start, .past = {root}});
}

std::optional<Event> Loom::add(const Cell& cell, const EventSet& causes) {
  if (size() + cell.alternatives > limit_) return std::nullopt;
  const Event first{size()};
  Knot shared{.first_alternative = first};
  for (const Event cause : causes) {
    shared.past |= knots_[index(cause)].past;
    shared.rivals |= knots_[index(cause)].rivals;
    shared.chosen |= knots_[index(cause)].chosen;
  }
  const bool reads_a_choice = cell.reads && (shared.chosen >> *cell.reads & 1U) != 0;
  if (reads_a_choice && premises_ == Premises::kept) return std::nullopt;
  if (cell.writes && cell.alternatives > 1) shared.chosen |= 1U << *cell.writes;
  for (unsigned i = 0; i < cell.alternatives; ++i) shared.rivals.insert(Event{size() + i});
  for (unsigned i = 0; i < cell.alternatives; ++i) {
    const Event e{size()};
    Knot& knot = knots_.emplace_back(shared);
    knot.meaning = meaning_of(cell, i);
    knot.past.insert(e);
    knot.rivals.erase(e);
  }
  return first;
}

Loom::Meaning Loom::meaning_of(const Cell& cell, unsigned alternative) {
  Meaning meaning;
  if (cell.reads) meaning.reads = member_bit(*cell.reads, alternative);
  if (cell.writes) meaning.offers = member_bit(*cell.writes, cell.offers[alternative]);
  if (cell.writes && dice_.percent(stray_offers_)) {
    meaning.offers |= any_member(cell.alternatives == 1 ? dice_.below(families_) : *cell.writes);
  }
  if (cell.alternatives > 1 && lapses()) {
    const std::uint32_t stray = any_member(dice_.below(families_));
    if (dice_.percent(25)) return {.reads = stray};
    meaning.offers = meaning.offers == 0 ? stray : 0;
  }
  return meaning;
}

std::uint32_t Loom::any_member(unsigned family) {
  return member_bit(family, dice_.below(members_));
}

Cell Loom::choice_of_writes(unsigned family, unsigned first_offer) {
  return {.alternatives = 2, .writes = family, .offers = {first_offer, dice_.below(members_)}};
}

Cell Loom::any_cell() {
  enum class Sort : std::uint8_t { write, read, update, choice, silent };
  const auto sort = dice_.weighted<Sort>(std::array{42U, 34U, 11U, 9U, 4U});
  const unsigned family = dice_.below(families_);
  if (sort == Sort::write) return {.writes = family, .offers = {dice_.below(members_)}};
  if (sort == Sort::choice) return choice_of_writes(family, dice_.below(members_));
  if (sort == Sort::silent) return {.alternatives = dice_.between(1, 3)};
  Cell cell{.alternatives = lapses() ? members_ - 1 : members_, .reads = family};
  if (sort == Sort::update) {
    cell.writes = dice_.below(families_);
    for (unsigned& offer : cell.offers) offer = dice_.below(members_);
  }
  return cell;
}

EventSet Loom::any_causes() {
  if (lapses()) return {};
  const Event first = dice_.percent(25) ? root : Event{dice_.below(size())};
  EventSet causes{first};
  EventSet rivals = knots_[index(first)].rivals;
  while (dice_.percent(35)) {
    const Event other{dice_.below(size())};
    if (knots_[index(other)].past.intersects(rivals)) continue;
    causes.insert(other);
    rivals |= knots_[index(other)].rivals;
  }
  return causes;
}

void Loom::scatter(unsigned target) {
  limit_ = std::min(limit_, target);
  for (unsigned tries = target; tries > 0 && size() < limit_; --tries) {
    const Cell cell = any_cell();
    add(cell, any_causes());
  }
}

Structure Loom::finish(Synchrony synchrony) && {
  Structure::Builder builder;
  std::vector<Meaning> meanings;
  meanings.reserve(knots_.size());
  for (const Knot& knot : knots_) {
    const auto known = std::ranges::find(meanings, knot.meaning);
    const auto number = static_cast<std::uint32_t>(known - meanings.begin());
    if (known == meanings.end()) {
      const Role role{.read = knot.meaning.reads != 0, .write = knot.meaning.offers != 0};
      builder.alphabet().add(label_name(number, role), role);
      meanings.push_back(knot.meaning);
    }
    const Event e{static_cast<std::uint32_t>(builder.size())};
    builder.add(Label{number}, knot.past.without(e));
    for (std::size_t d = index(knot.first_alternative); d < index(e); ++d) {
      builder.add_conflict(static_cast<Event>(d), e);
    }
  }
  relate(builder.alphabet(), meanings, synchrony);
  return std::move(builder).build();
}

void Loom::relate(Alphabet& alphabet, const std::vector<Meaning>& meanings, Synchrony synchrony) {
  for (const Label write : alphabet.writes()) {
    for (const Label read : alphabet.reads()) {
      if ((meanings[index(write)].offers & meanings[index(read)].reads) == 0) continue;
      alphabet.justify(write, read);
      if (synchrony == Synchrony::all || (synchrony == Synchrony::some && dice_.percent(50))) {
        alphabet.synchronize(write, read);
      }
    }
  }
}

}  // namespace thinair
