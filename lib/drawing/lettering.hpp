// Users' text, made fit to be shown.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace thinair::drawing {

/// Each control character, and each byte that is not UTF-8, becomes the text \xNN.
std::u32string characters(std::string_view text);

/// How many letters of a fixed-width font it takes.
std::size_t columns(std::string_view text);

/// `text` broken at newlines and spaces into lines of at most `width` columns, where its words
/// allow.
std::vector<std::string> broken_into_lines(std::string_view text, std::size_t width);

/// For the content of an XML element, or of one of Graphviz's HTML-like labels.
std::string xml_text(std::string_view text);

/// For a typewriter font. A character outside ASCII becomes \thinairchar{code point}.
std::string tex_text(std::string_view text);

}  // namespace thinair::drawing
