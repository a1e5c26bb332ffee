#include <fmt/core.h>

#include <charconv>
#include <utility>

#include "core/json/json.hpp"
#include "core/json/tree.hpp"
#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"

namespace ctchain {
namespace {

std::string describe(const JsonTree& tree, std::uint32_t node) {
  switch (tree.nodes[node].kind) {
    case JsonKind::Null: return "null";
    case JsonKind::False: return "false";
    case JsonKind::True: return "true";
    case JsonKind::Number: return "the number " + shorten(tree.textOf(node), 30);
    case JsonKind::String: return "the string \"" + shorten(tree.textOf(node), 30) + '"';
    case JsonKind::Array: return "an array";
    case JsonKind::Object: break;
  }
  return "an object";
}

void require(bool holds, std::string_view wanted, const JsonTree& tree, std::uint32_t node) {
  if (holds) return;
  JsonValue(tree, node)
      .fail(fmt::format("expected {}, but found {}", wanted, describe(tree, node)));
}

}  // namespace

bool JsonValue::isNull() const { return tree_->nodes[node_].kind == JsonKind::Null; }
bool JsonValue::isString() const { return tree_->nodes[node_].kind == JsonKind::String; }
bool JsonValue::isArray() const { return tree_->nodes[node_].kind == JsonKind::Array; }
bool JsonValue::isObject() const { return tree_->nodes[node_].kind == JsonKind::Object; }

JsonValue JsonValue::operator[](std::string_view key) const {
  if (const auto member = find(key)) return *member;
  const std::vector<std::string_view> present = keys();
  const auto close = closestSpelling(key, std::vector<std::string>(present.begin(), present.end()));
  fail(fmt::format("this object has no \"{}\"", key),
       close ? fmt::format("is \"{}\" a misspelling of it?", *close) : "");
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  require(isObject(), "an object", *tree_, node_);
  const std::vector<JsonNode>& nodes = tree_->nodes;
  for (std::uint32_t at = node_ + 1; at < nodes[node_].after; at = nodes[at + 1].after) {
    poll();
    if (tree_->textOf(at) == key) return JsonValue(*tree_, at + 1);
  }
  return std::nullopt;
}

std::vector<std::string_view> JsonValue::keys() const {
  require(isObject(), "an object", *tree_, node_);
  const std::vector<JsonNode>& nodes = tree_->nodes;
  std::vector<std::string_view> names;
  for (std::uint32_t at = node_ + 1; at < nodes[node_].after; at = nodes[at + 1].after) {
    names.push_back(tree_->textOf(at));
  }
  return names;
}

std::vector<JsonValue> JsonValue::elements() const {
  require(isArray(), "an array", *tree_, node_);
  const std::vector<JsonNode>& nodes = tree_->nodes;
  std::vector<JsonValue> values;
  for (std::uint32_t at = node_ + 1; at < nodes[node_].after; at = nodes[at].after) {
    poll();
    values.emplace_back(*tree_, at);
  }
  return values;
}

std::string_view JsonValue::string() const {
  require(isString(), "a string", *tree_, node_);
  return tree_->textOf(node_);
}

std::int64_t JsonValue::integer() const {
  require(tree_->nodes[node_].kind == JsonKind::Number, "a whole number", *tree_, node_);
  const std::string_view text = tree_->textOf(node_);
  std::int64_t value = 0;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc()) fail("this number is too large");
  // Some writers of JSON have only floating point, and give 3 as 3.0.
  const std::string_view rest = text.substr(static_cast<std::size_t>(stop - text.data()));
  require(rest.find_first_not_of(".0") == std::string_view::npos, "a whole number", *tree_, node_);
  return value;
}

bool JsonValue::boolean() const {
  const JsonKind kind = tree_->nodes[node_].kind;
  require(kind == JsonKind::True || kind == JsonKind::False, "true or false", *tree_, node_);
  return kind == JsonKind::True;
}

Span JsonValue::span() const { return tree_->nodes[node_].span; }

void JsonValue::fail(std::string message, std::string hint) const {
  throw InputError(*tree_->source, span(), std::move(message), std::move(hint));
}

}  // namespace ctchain
