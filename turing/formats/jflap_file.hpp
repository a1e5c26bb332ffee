// The XML of a JFLAP file, of either version. Only JFLAP's readers see pugixml.
#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "core/text/source.hpp"
#include "turing/model/multitape.hpp"
#include "turing/model/read_options.hpp"

namespace ctchain::turing::jflap {

using Element = pugi::xml_node;

Span spanOf(Element element);
/// Without blanks at its ends.
std::string_view textOf(Element parent, const char* child);

/// All its functions throw InputError for what is wrong.
class File {
 public:
  explicit File(const Source& source);

  const Source& source() const { return source_; }
  /// A `<structure>`.
  Element root() const { return document_.document_element(); }
  std::uint32_t lineOf(Element element) const { return source_.lineAt(spanOf(element).begin); }

  /// What its child `<tapes>` says, or 1.
  std::size_t tapesIn(Element parent) const;
  std::string symbolName(Element where, std::string_view text) const;
  Move moveNamed(Element where, std::string_view text) const;

  [[noreturn]] void fail(Element element, std::string message, std::string hint = {}) const;
  /// For a file that holds something else.
  [[noreturn]] void failKind(Element element, std::string_view type) const;

 private:
  const Source& source_;
  pugi::xml_document document_;
};

/// JFLAP 8's schema, whose root has a `type`. Throws InputError.
Multitape readVersion8(const File& file, const ReadOptions& options);

}  // namespace ctchain::turing::jflap
