// One reading of a text. parse_items.cpp has the grammar of definitions and bindings, and
// parse_terms.cpp that of terms.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "theory/expression/parse.hpp"
#include "theory/lambda/definitions.hpp"
#include "theory/lambda/layout.hpp"
#include "theory/lambda/scope.hpp"

namespace ctchain::lambda {

struct Manner {
  /// Null reads the whole text as one term.
  const Survey* survey = nullptr;
  /// Whether only the comments of equations are comments.
  bool hasFewComments = false;
  bool numerals = false;
  /// Holds definitions that the text may use.
  const File* around = nullptr;
};

struct Parsed {
  File file;
  /// The first token of each definition or term.
  std::vector<Span> items;
  /// The definitions before this are not the text's own, and those after its own are numerals.
  std::size_t ownDefinitions = 0;
  Warnings warnings;
  /// Whether it keeps to the report's binders and the simple `let`.
  bool isPlain = true;
};

class Parser : theory::ExpressionParser {
 public:
  /// `known` is null in the first reading.
  Parser(const Source& source, const Manner& manner, const Outline* known);

  Parsed file();
  /// What another reading should know, if this one knew too little.
  std::optional<Outline> outlineToRetry() const;

 private:
  using Terms = std::vector<ExpressionId>;
  /// Where the parser is, which says whether a line end can end a term.
  enum class Context { Item, Binding, Enclosed };

  ExpressionId operand() override;
  ExpressionId enclosed() override;
  bool isRedefined(const flow::Token& word) const override;
  bool endsExpression(const flow::Token& word) const override { return isRedefined(word); }

  void item();
  void refuseCommand();
  void definition(const Head& head);
  ExpressionId value(const Head& head);
  ExpressionId body();
  ExpressionId let();
  ExpressionId binding();
  ExpressionId close(std::uint32_t begin, ExpressionId term, const Terms& values);
  std::optional<Head> peekHead();
  Head expectHead();
  bool isKeyword(std::string_view word);
  bool comesBeforeHead(std::string_view keyword);
  bool beginsOpenLet();
  bool beginsDefinition();
  bool endsHere();

  bool argument(Terms& terms);
  bool isName(const flow::Token& token) const;
  bool beginsAbstraction();
  ExpressionId abstraction(bool takesWhere);
  void parameters(bool isSpeltOut);
  void type();
  ExpressionId abstractDownTo(std::uint32_t depth, std::uint32_t begin, ExpressionId term);
  ExpressionId asFunction(std::uint32_t begin, const theory::Notation& op);
  ExpressionId variable(std::uint32_t begin, const std::string& name);
  ExpressionId numeral(const flow::Token& number);

  Manner manner_;
  const Outline* known_;
  Scope scope_;
  Parsed parsed_;
  /// Whether the text has something that only an outline makes clear.
  bool needsOutline_ = false;
  Context context_ = Context::Enclosed;
  /// That of the item's first line.
  std::size_t indent_ = 0;
  /// Where the local binding that is being read begins.
  std::optional<std::uint32_t> bindingBegin_;
  std::vector<Definition> numerals_;
  std::map<std::string, std::uint32_t> numeralIndices_;
};

}  // namespace ctchain::lambda
