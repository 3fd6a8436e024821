#include <fmt/core.h>
#include <algorithm>

#include "lib/formats/names.hpp"
#include "lib/formats/text.hpp"
#include "lib/formats/thin.hpp"
#include "lib/formats/thin_parts.hpp"
#include "lib/language/print.hpp"

namespace thinair {
namespace {

std::string marked_lines(std::string_view mark, std::string_view lines) {
  std::string text;
  while (!lines.empty()) {
    const std::string_view line = lines.substr(0, lines.find_first_of("\r\n"));
    text += fmt::format("{}{}{}\n", mark, line.empty() ? "" : " ", line);
    lines.remove_prefix(std::min(line.size() + 1, lines.size()));
  }
  return text;
}

/// Quotes whatever would not be read back as it is.
std::string text_header(std::string_view key, std::string_view value) {
  const auto control = [](char c) { return static_cast<unsigned char>(c) < ' '; };
  const bool plain = trimmed(value) == value && !value.starts_with('"') &&
                     !value.starts_with('#') && value.find(" #") == std::string_view::npos &&
                     std::ranges::none_of(value, control);
  return fmt::format("{}: {}\n", key,
                     plain && !value.empty() ? std::string(value) : in_quotes(value));
}

std::string subject_lines(const Program& program) {
  constexpr std::size_t page_width = 100;
  std::string text;
  if (!program.values.empty()) {
    text += "values:";
    for (const Value v : program.values) text += fmt::format(" {}", v);
    text += '\n';
  }
  if (program.unroll != Program{}.unroll) text += fmt::format("unroll: {}\n", program.unroll);
  if (program.failed_cas == FailedCas::only_reads) text += "failed-cas: read\n";
  if (const std::string line = to_string(program); line.size() <= page_width) {
    return text + line + '\n';
  }
  for (const Block& thread : program.threads) {
    text +=
        (&thread == &program.threads.front() ? "   " : "|| ") + to_string(thread, program) + '\n';
  }
  return text;
}

std::string subject_lines(const Structure& es) { return write_structure(es); }

}  // namespace

std::string to_thin(const Document& document) {
  std::string text = marked_lines("#", document.comment);
  text += fmt::format("format: {}\n", thin_format_version);
  if (!document.name.empty()) text += text_header("name", document.name);
  if (!document.source.empty()) text += text_header("source", document.source);
  std::size_t written = 0;
  for (const std::string_view key : provenance_headers) {
    const auto entry = document.provenance.find(std::string(key));
    if (entry == document.provenance.end()) continue;
    text += text_header(key, entry->second);
    ++written;
  }
  if (const auto entry = document.provenance.find(definition_text_header);
      entry != document.provenance.end()) {
    text += marked_lines(entry->first + ':', entry->second);
    ++written;
  }
  if (written != document.provenance.size()) {
    throw std::invalid_argument("the provenance has a key that is no header");
  }
  if (document.formula) text += fmt::format("formula: {}\n", to_string(*document.formula));
  if (document.java) text += fmt::format("java: {}\n", *document.java ? "allowed" : "forbidden");
  text += std::visit([](const auto& subject) { return subject_lines(subject); }, document.subject);
  if (!document.condition) return text;
  text += to_string(*document.condition, document.subject) + '\n';
  for (const Expectation& expectation : document.expectations) {
    text += fmt::format("expect {} {}\n", expectation.definition,
                        verdict_word(document.condition->quantifier, expectation.allowed));
  }
  return text;
}

}  // namespace thinair
