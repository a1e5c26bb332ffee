// JSON reading and writing. Only core/json*.cpp see the JSON library, which is slow to compile.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/limits.hpp"
#include "core/text/source.hpp"

namespace ctchain {

/// A level of a program takes more than one level of JSON.
inline constexpr std::size_t maxJsonNesting = 4 * maxNesting;

struct JsonTree;

/// A view of one value in a JsonDocument. An accessor that meets the wrong kind of value, or a
/// missing member, throws InputError with the value's place.
class JsonValue {
 public:
  JsonValue(const JsonTree& tree, std::uint32_t node) : tree_(&tree), node_(node) {}

  bool isNull() const;
  bool isString() const;
  bool isArray() const;
  bool isObject() const;

  JsonValue operator[](std::string_view key) const;
  std::optional<JsonValue> find(std::string_view key) const;
  std::vector<std::string_view> keys() const;
  std::vector<JsonValue> elements() const;
  std::string_view string() const;
  std::int64_t integer() const;
  bool boolean() const;

  Span span() const;
  [[noreturn]] void fail(std::string message, std::string hint = {}) const;

 private:
  const JsonTree* tree_;
  std::uint32_t node_;
};

class JsonDocument {
 public:
  /// `source` must outlive the document. Throws InputError.
  explicit JsonDocument(const Source& source);
  ~JsonDocument();
  JsonValue root() const;

 private:
  std::unique_ptr<JsonTree> tree_;
};

/// Builds JSON text. A Block has one member a line; a Line, with all it holds, is one line.
class JsonWriter {
 public:
  enum class Layout { Block, Line };

  JsonWriter& beginObject(Layout layout = Layout::Line);
  JsonWriter& beginArray(Layout layout = Layout::Line);
  JsonWriter& end();
  JsonWriter& key(std::string_view name);
  JsonWriter& string(std::string_view value);
  JsonWriter& integer(std::int64_t value);
  JsonWriter& real(double value);
  JsonWriter& boolean(bool value);
  JsonWriter& null();

  /// The text, ending in a newline. The writer is empty afterwards.
  std::string take();

 private:
  struct Open {
    char closer;
    Layout layout;
    bool empty;
  };
  JsonWriter& begin(char opener, char closer, Layout layout);
  void separate();

  std::string text_;
  std::vector<Open> open_;
  bool afterKey_ = false;
};

}  // namespace ctchain
