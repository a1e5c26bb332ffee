// Builds the tree from the events of nlohmann's parser, adding the places that it does not give.
#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>

#include "core/json/json.hpp"
#include "core/json/tree.hpp"
#include "core/run/budget.hpp"
#include "core/text/accents.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"

namespace ctchain {
namespace {

// Undoes a word processor's quotes, blanks and dashes outside strings. Every byte keeps its place.
std::string withoutTypography(std::string text) {
  enum class Within { Structure, String, CurlyString } within = Within::Structure;
  for (std::size_t at = 0; at < text.size();) {
    poll();
    const std::size_t begin = at;
    const char32_t typed = nextCharacter(text, at);
    const char32_t plain = typed < 0x80 ? typed : plainCharacter(typed);
    const auto replaceAt = [&](std::size_t place) {
      text.replace(begin, at - begin, at - begin, ' ');
      if (plain != endOfText) text[place] = static_cast<char>(plain);
    };
    if (within == Within::Structure) {
      if (plain != typed) replaceAt(at - 1);
      if (plain == '"') within = typed == '"' ? Within::String : Within::CurlyString;
    } else if (typed == '\\') {
      ++at;
    } else if (typed == '"' || (plain == '"' && within == Within::CurlyString)) {
      replaceAt(begin);
      within = Within::Structure;
    }
  }
  return text;
}

/// An iterator that tells how far the parser has read.
struct Cursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  const char** reached;

  reference operator*() const { return *at; }
  Cursor& operator++() {
    *reached = ++at;
    return *this;
  }
  bool operator==(const Cursor& other) const { return at == other.at; }
};

// The library's message, without its identifier, its own idea of the place, and its echo.
std::string causeOf(std::string_view message) {
  if (message.find("number overflow") != std::string_view::npos) return "this number is too large";
  message.remove_prefix(message.find(" - ") + 3);
  const std::size_t echo = message.find("; last read");
  return std::string(message.substr(0, echo));
}

class TreeBuilder {
 public:
  TreeBuilder(JsonTree& tree, std::string_view text)
      : tree_(tree), text_(text), reached_(text.data()) {}

  void build() {
    nlohmann::json::sax_parse(Cursor{reached_, &reached_},
                              Cursor{reached_ + text_.size(), &reached_}, this);
  }

  bool null() { return add(JsonKind::Null); }
  bool boolean(bool value) { return add(value ? JsonKind::True : JsonKind::False); }
  bool number_integer(std::int64_t /*value*/) { return addNumber(); }
  bool number_unsigned(std::uint64_t /*value*/) { return addNumber(); }
  bool number_float(double /*value*/, const std::string& /*text*/) { return addNumber(); }
  bool string(const std::string& value) {
    return add(JsonKind::String, withComposedAccents(value));
  }
  bool key(const std::string& name) { return string(name); }
  static bool binary(const nlohmann::json::binary_t& /*value*/) { return false; }
  bool start_array(std::size_t /*size*/) { return open(JsonKind::Array); }
  bool start_object(std::size_t /*size*/) { return open(JsonKind::Object); }
  bool end_array() { return close(); }
  bool end_object() {
    rejectRepeatedKeys(open_.back());
    return close();
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) {
    const std::string cause = causeOf(error.what());
    const std::uint32_t begin = nextToken();
    if (begin == text_.size() && !open_.empty()) {
      const JsonNode& node = tree_.nodes[open_.back()];
      fail(node.span, fmt::format("this '{}' is never closed", text_[node.span.begin]),
           "the file may have been cut short");
    }
    const std::size_t before = text_.substr(0, begin).find_last_not_of(" \t\n");
    const bool trailingComma = before != std::string_view::npos && text_[before] == ',' &&
                               begin < text_.size() && (text_[begin] == ']' || text_[begin] == '}');
    fail({begin, begin + 1}, "bad JSON: " + cause,
         trailingComma ? "remove the comma before it" : "");
  }

 private:
  [[noreturn]] void fail(Span span, std::string message, std::string hint = {}) const {
    throw InputError(*tree_.source, span, std::move(message), std::move(hint));
  }

  std::uint32_t reached() const { return static_cast<std::uint32_t>(reached_ - text_.data()); }

  // Past blanks and at most one separator.
  std::uint32_t nextToken() const {
    std::uint32_t at = lastEnd_;
    for (bool separated = false; at < text_.size(); ++at) {
      const char character = text_[at];
      if (character == ',' || character == ':') {
        if (std::exchange(separated, true)) break;
      } else if (character != ' ' && character != '\n' && character != '\t') {
        break;
      }
    }
    return at;
  }

  bool add(JsonKind kind, std::string_view text = {}) {
    return addAt({nextToken(), reached()}, kind, text);
  }

  // The parser has read one character past a number, unless the text ends there.
  bool addNumber() {
    const Span span{nextToken(), reached() - (isDigit(reached_[-1]) ? 0 : 1)};
    return addAt(span, JsonKind::Number, text_.substr(span.begin, span.end - span.begin));
  }

  bool addAt(Span span, JsonKind kind, std::string_view text) {
    poll();
    const auto start = static_cast<std::uint32_t>(tree_.strings.size());
    tree_.strings += text;
    if (tree_.nodes.size() == tree_.nodes.capacity()) {
      requireMemory(tree_.nodes.size() * sizeof(JsonNode));
    }
    tree_.nodes.push_back(
        {kind, span, nodeCount() + 1, {start, static_cast<std::uint32_t>(tree_.strings.size())}});
    lastEnd_ = span.end;
    return true;
  }

  std::uint32_t nodeCount() const { return static_cast<std::uint32_t>(tree_.nodes.size()); }

  bool open(JsonKind kind) {
    open_.push_back(nodeCount());
    add(kind);
    if (open_.size() > maxJsonNesting) {
      fail(tree_.nodes.back().span,
           fmt::format("JSON is nested more than {} deep", maxJsonNesting));
    }
    return true;
  }

  bool close() {
    JsonNode& node = tree_.nodes[open_.back()];
    open_.pop_back();
    node.span.end = lastEnd_ = reached();
    node.after = nodeCount();
    return true;
  }

  void rejectRepeatedKeys(std::uint32_t object) {
    keys_.clear();
    for (std::uint32_t key = object + 1; key < nodeCount(); key = tree_.nodes[key + 1].after) {
      keys_.emplace_back(tree_.textOf(key), key);
    }
    std::ranges::sort(keys_);
    for (std::size_t i = 1; i < keys_.size(); ++i) {
      if (keys_[i].first != keys_[i - 1].first) continue;
      fail(tree_.nodes[keys_[i].second].span,
           fmt::format("\"{}\" is given twice in this object", shorten(keys_[i].first)));
    }
  }

  JsonTree& tree_;
  std::string_view text_;
  const char* reached_;
  std::uint32_t lastEnd_ = 0;
  std::vector<std::uint32_t> open_;
  std::vector<std::pair<std::string_view, std::uint32_t>> keys_;
};

}  // namespace

JsonDocument::JsonDocument(const Source& source)
    : tree_(std::make_unique<JsonTree>(JsonTree{.source = &source})) {
  const std::string& text = source.text();
  if (std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; })) {
    TreeBuilder(*tree_, text).build();
  } else {
    TreeBuilder(*tree_, withoutTypography(text)).build();
  }
}

JsonDocument::~JsonDocument() = default;

JsonValue JsonDocument::root() const { return {*tree_, 0}; }

}  // namespace ctchain
