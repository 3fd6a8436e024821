// The reader of each format, and what they share.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "lib/formats/cursor.hpp"
#include "lib/formats/reading.hpp"

namespace thinair {

struct Source {
  std::string_view text;  ///< From `decode_text`.
  std::string file;
  ReadOptions options;
};

/// Whatever is in no other format counts as thin. Refuses herd7's other architectures.
FileFormat recognise(const Source& source);

Document read_thin(const Source& source);
Document read_herd(const Source& source, FileFormat language);
std::vector<Document> read_mrder(const Source& source);
Document read_es(const Source& source);

/// Every reader's last step: names the test if need be, applies the options and settles the values.
/// Inference starts from `seeds`, or without them from the condition's constants.
void complete(Document& document, const ReadOptions& options,
              const std::optional<std::set<Value>>& seeds = std::nullopt);

void add_warning(Document& document, Position position, const std::string& cause);

/// Another tool's file, part read.
class Import {
 public:
  /// The source must outlive it.
  Import(const Source& source, FileFormat format, CommentStyle comments);

  Position here() const { return cursor.peek().position; }
  void warn(Position position, const std::string& cause) { add_warning(document, position, cause); }
  /// Refuses a fence, memory order or the like, unless the options say to drop it.
  void beyond_plain(Position position, const std::string& construct);
  /// Refuses what cannot be dropped without changing what the program computes.
  [[noreturn]] void unsupported(Position position, const std::string& construct) const;

  Cursor cursor;
  Document document;

 private:
  bool as_plain_;
};

}  // namespace thinair
