#include "chain/view/page.hpp"

#include <algorithm>
#include <utility>

namespace ctchain::view {
namespace {

constexpr std::string_view skeleton =
#include "embedded/page.html.inc"
    ;
constexpr std::string_view style =
#include "embedded/page.css.inc"
    ;
/// Each comes after those that it imports.
constexpr std::string_view modules[] = {
#include "embedded/data.js.inc"
    ,
#include "embedded/dom.js.inc"
    ,
#include "embedded/program.js.inc"
    ,
#include "embedded/replay.js.inc"
    ,
#include "embedded/listing.js.inc"
    ,
#include "embedded/blocks.js.inc"
    ,
#include "embedded/tape.js.inc"
    ,
#include "embedded/states.js.inc"
    ,
#include "embedded/picture.js.inc"
    ,
#include "embedded/summary.js.inc"
    ,
#include "embedded/status.js.inc"
    ,
#include "embedded/column.js.inc"
    ,
#include "embedded/controls.js.inc"
    ,
#include "embedded/main.js.inc"
    ,
};

// A page on disk cannot import modules, so they become one. Their top-level names are distinct.
std::string script() {
  std::string joined;
  for (std::string_view rest : modules) {
    while (!rest.empty()) {
      const bool isImport = rest.starts_with("import ");
      const std::size_t end =
          std::min(rest.find('\n', isImport ? rest.find(';') : 0), rest.size() - 1) + 1;
      const std::size_t begin = rest.starts_with("export ") ? rest.find(' ') + 1 : 0;
      if (!isImport) joined += rest.substr(begin, end - begin);
      rest.remove_prefix(end);
    }
  }
  return joined;
}

// In JSON a `<` can only be within a string. Without any, no text can end the element.
std::string harmless(std::string_view json) {
  std::string text;
  for (const char byte : json) byte == '<' ? text.append("\\u003c") : text.append(1, byte);
  return text;
}

}  // namespace

std::string page(std::string_view data) {
  // The user's text goes in last, so that it is never searched.
  const std::pair<std::string_view, std::string> parts[] = {
      {R"(<link rel="stylesheet" href="page.css" />)",
       "<style>\n" + std::string(style) + "</style>"},
      {R"(<script type="module" src="main.js"></script>)",
       "<script type=\"module\">\n" + script() + "</script>"},
      {R"("the run's data")", harmless(data)}};
  std::string text(skeleton);
  for (const auto& [placeholder, contents] : parts) {
    text.replace(text.find(placeholder), placeholder.size(), contents);
  }
  return text;
}

}  // namespace ctchain::view
