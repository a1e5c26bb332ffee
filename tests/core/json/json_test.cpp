#include "core/json/json.hpp"

#include <gtest/gtest.h>

#include "tests/input_error.hpp"

namespace ctchain {
namespace {

template <class Use>
std::string errorIn(const std::string& text, Use use) {
  return inputErrorOf([&] {
    const Source source("a.json", text);
    use(JsonDocument(source).root());
  });
}

std::string errorIn(const std::string& text) {
  return errorIn(text, [](JsonValue) {});
}

TEST(Json, ReadsEveryKindOfValueWithItsPlace) {
  const Source source("a.json",
                      R"({"a": [1, -20,3.0], "b": {"c": null}, "d": "x\n\u00e6", "e": true})");
  const JsonDocument document(source);
  const JsonValue root = document.root();
  const auto textOf = [&](JsonValue value) {
    return source.text().substr(value.span().begin, value.span().end - value.span().begin);
  };
  EXPECT_EQ(root.keys(), (std::vector<std::string_view>{"a", "b", "d", "e"}));
  EXPECT_EQ(root["a"].elements().at(1).integer(), -20);
  EXPECT_EQ(root["a"].elements().at(2).integer(), 3);
  EXPECT_TRUE(root["b"]["c"].isNull());
  EXPECT_EQ(root["d"].string(), "x\næ");
  EXPECT_TRUE(root["e"].boolean());
  EXPECT_FALSE(root.find("c"));
  EXPECT_EQ(textOf(root["a"]), "[1, -20,3.0]");
  EXPECT_EQ(textOf(root["a"].elements().at(1)), "-20");
  EXPECT_EQ(textOf(root["b"]["c"]), "null");
  EXPECT_EQ(JsonDocument(Source("n", "17")).root().integer(), 17);
}

TEST(Json, SaysWhereAValueIsOfTheWrongKind) {
  const auto integerA = [](JsonValue root) { root["label"].integer(); };
  EXPECT_EQ(errorIn("{\n \"label\": \"3\"}", integerA),
            "2:11: expected a whole number, but found the string \"3\"");
  EXPECT_EQ(errorIn(R"({"label": 1.5})", integerA),
            "1:11: expected a whole number, but found the number 1.5");
  EXPECT_EQ(errorIn(R"({"label": 9223372036854775808})", integerA),
            "1:11: this number is too large");
  EXPECT_EQ(errorIn(R"({"lable": 1})", integerA),
            "1:1: this object has no \"label\" (is \"lable\" a misspelling of it?)");
  EXPECT_EQ(errorIn("[]", integerA), "1:1: expected an object, but found an array");
}

TEST(Json, SaysWhereTheTextIsBad) {
  EXPECT_EQ(errorIn("{\"a\": 1,\n \"a\": 2}"), "2:2: \"a\" is given twice in this object");
  EXPECT_EQ(errorIn("{\"a\": [1, 2"),
            "1:7: this '[' is never closed (the file may have been cut short)");
  EXPECT_EQ(errorIn("[1, 2,]"),
            "1:7: bad JSON: unexpected ']'; expected '[', '{', or a literal (remove the comma "
            "before it)");
  EXPECT_EQ(errorIn("[\"æ\", nul]"), "1:7: bad JSON: invalid literal");
  EXPECT_EQ(errorIn("[1e999]"), "1:2: bad JSON: this number is too large");
  EXPECT_TRUE(errorIn("").starts_with("1:1: bad JSON: unexpected end of input"));
  EXPECT_TRUE(errorIn("{} {}").starts_with("1:4: bad JSON"));
}

TEST(Json, LimitsNesting) {
  const auto nested = [](std::size_t depth) {
    return std::string(depth, '[') + std::string(depth, ']');
  };
  EXPECT_EQ(errorIn(nested(maxJsonNesting)), "no error");
  EXPECT_EQ(errorIn(nested(maxJsonNesting + 1)), "1:8001: JSON is nested more than 8000 deep");
}

TEST(Json, UndoesTypographyOnlyOutsideStrings) {
  const Source source("a.json", "{“a”:\u00A0−1, \"b\": \"“x”\u00A0−\"}");
  const JsonDocument document(source);
  EXPECT_EQ(document.root()["a"].integer(), -1);
  EXPECT_EQ(document.root()["b"].string(), "“x”\u00A0−");
}

TEST(Json, WritesBlocksAndLines) {
  JsonWriter json;
  json.beginObject(JsonWriter::Layout::Block).key("rows").beginArray(JsonWriter::Layout::Block);
  json.beginObject().key("a").integer(-1).key("b").beginArray(JsonWriter::Layout::Block);
  json.real(0.5).null().end().end().boolean(true).end();
  json.key("none").beginArray(JsonWriter::Layout::Block).end().end();
  EXPECT_EQ(json.take(), R"({
  "rows": [
    {"a": -1, "b": [0.5, null]},
    true
  ],
  "none": []
}
)");
}

TEST(Json, ReadsBackAnyStringThatItWrites) {
  std::string text = "æ“😀\u0085";
  for (int code = 0; code < 128; ++code) text += static_cast<char>(code);
  const Source source("a.json", JsonWriter().string(text).take());
  EXPECT_EQ(JsonDocument(source).root().string(), text);
}

}  // namespace
}  // namespace ctchain
