#include "theory/mu/json.hpp"

#include <algorithm>
#include <map>

#include "core/flow/json_control.hpp"
#include "core/flow/lexer.hpp"
#include "core/natural/form.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::mu {
namespace {

/// In the order of Form, and of Family.
constexpr const char* formNames[] = {"constant",    "successor", "projection",  "name",
                                     "composition", "recursion", "minimisation"};
constexpr const char* familyNames[] = {"last", "first"};

std::uint32_t readCount(JsonValue json) {
  if (json.integer() < 0 || json.integer() > std::int64_t{maxProgramSize})
    json.fail("this number is out of range");
  return static_cast<std::uint32_t>(json.integer());
}

class Reader {
 public:
  explicit Reader(JsonValue artifact) : expressions_(artifact["expressions"].elements()) {
    const auto* family = std::ranges::find(familyNames, artifact["family"].string());
    if (family == std::end(familyNames))
      artifact["family"].fail(R"(the family is "last" or "first")");
    program_.family = idAt<Family>(family - familyNames);
    for (const JsonValue json : artifact["definitions"].elements()) definition(json);
    if (program_.definitions.empty()) artifact["definitions"].fail("a program needs a definition");
    if (size() < expressions_.size())
      expressions_[size()].fail("this expression is in no definition");
  }

  Program take() && { return std::move(program_); }

 private:
  std::size_t size() const { return program_.expressions.size(); }

  void definition(JsonValue json) {
    const std::string name(json["name"].string());
    std::string plain = name;
    std::erase(plain, '\'');
    if (name.starts_with('\'') || !flow::isWord(plain) || names_.contains(name))
      json["name"].fail("a definition needs a name of its own");
    const std::size_t body = readCount(json["body"]);
    if (body <= size() || body > expressions_.size())
      json["body"].fail("a body is an expression after the body before it");
    while (size() < body) expression(expressions_[size()]);
    if (waiting_.size() > 1)
      json["body"].fail("some expression before this body is not a part of it");
    waiting_.clear();
    const auto arity = json.find("arity");
    if (auto misfit =
            define(program_, name, arity ? std::optional(readCount(*arity)) : std::nullopt))
      json.fail(std::move(*misfit));
    names_.emplace(name, program_.definitions.size() - 1);
  }

  void expression(JsonValue json) {
    const auto* form = std::ranges::find(formNames, json["op"].string());
    if (form == std::end(formNames))
      flow::failUnknownOp(json["op"], {std::begin(formNames), std::end(formNames)});
    Expression result{idAt<Form>(form - formNames)};
    std::size_t depth = 1;
    if (result.form == Form::Constant) {
      const std::string_view digits = json["value"].string();
      if (digits.empty() || !std::ranges::all_of(digits, isDigit))
        json["value"].fail("a constant is written in decimal");
      result.constant = fromDecimal(digits);
    } else if (result.form == Form::Projection) {
      result.index = readCount(json["position"]) - 1;
      result.count = readCount(json["arity"]);
    } else if (result.form == Form::Name) {
      const auto known = names_.find(std::string(json["name"].string()));
      if (known == names_.end()) json["name"].fail("no earlier definition has this name");
      result.index = known->second;
    } else if (result.form != Form::Successor) {
      for (const JsonValue operand : json["operands"].elements()) {
        const auto part = waiting_.extract(readCount(operand));
        if (part.empty())
          operand.fail(
              "an operand is an earlier expression of the same definition, and is used once");
        result.operands.push_back(idAt<ExpressionId>(part.key() - 1));
        depth = std::max(depth, part.mapped() + 1);
      }
    }
    if (depth > maxNesting)
      json.fail("functions are nested more than " + std::to_string(maxNesting) + " deep");
    if (auto misfit = add(program_, std::move(result))) json.fail(std::move(*misfit));
    waiting_.emplace(size(), depth);
  }

  std::vector<JsonValue> expressions_;
  Program program_;
  std::map<std::string, std::uint32_t> names_;
  /// The depths of the expressions that are no operand yet, by their numbers.
  std::map<std::size_t, std::size_t> waiting_;
};

}  // namespace

void writeJson(JsonWriter& json, const Program& program) {
  json.key("family").string(familyNames[indexOf(program.family)]);
  json.key("definitions").beginArray(JsonWriter::Layout::Block);
  for (const auto& [name, body, arity] : program.definitions) {
    json.beginObject().key("name").string(name).key("body").integer(indexOf(body) + 1);
    if (!arity.takesMore) json.key("arity").integer(arity.least);
    json.end();
  }
  json.end().key("expressions").beginArray(JsonWriter::Layout::Block);
  for (const Expression& expression : program.expressions) {
    const Form form = expression.form;
    json.beginObject().key("op").string(formNames[indexOf(form)]);
    if (form == Form::Constant)
      json.key("value").string(natural::toMpz(expression.constant).get_str());
    if (form == Form::Projection)
      json.key("position").integer(expression.index + 1).key("arity").integer(expression.count);
    if (form == Form::Name) json.key("name").string(program.definitions[expression.index].name);
    if (form >= Form::Composition) {
      json.key("operands").beginArray();
      for (const ExpressionId operand : expression.operands) json.integer(indexOf(operand) + 1);
      json.end();
    }
    json.end();
  }
  json.end();
}

Program readJson(JsonValue artifact) { return Reader(artifact).take(); }

}  // namespace ctchain::mu
