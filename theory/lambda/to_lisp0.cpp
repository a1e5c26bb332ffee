#include "theory/lambda/to_lisp0.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "core/limits.hpp"
#include "core/natural/form.hpp"
#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"
#include "lisp0/builder.hpp"
#include "lisp0/parse.hpp"
#include "regmachine/full/operators.hpp"
#include "theory/lambda/parse.hpp"

namespace ctchain::lambda {
namespace {

using lisp0::Datum;
using lisp0::FunctionId;
using Code = lisp0::Node;
using theory::Operator;

constexpr const char* runtimeText =
#include "embedded/runtime.lisp0.inc"
    ;

// A label is a block's number in this base, lowest digit first, so that ENTER finds it in few
// tests.
constexpr std::size_t labelBase = 8;
// A longer chain of applications and operators goes on in a block of its own.
constexpr std::size_t mostPendingInBlock = 100;
// The expressions in ENTER for each block. Counting them refuses a term that is too large early.
constexpr std::size_t leastSizeOfEntry = 7;

// What makes a number a numeral, and what a numeral is applied to, with 0, to give its number.
constexpr const char* numeralHelpers[] = {
    "λn. let from k f x = if k = 0 then x else f (from (k - 1) f x) in from n", "λn. n + 1"};

Datum labelOf(std::size_t block) {
  std::vector<Datum> digits;
  for (; block > 0; block /= labelBase)
    digits.push_back(Datum::atom(std::to_string(block % labelBase)));
  return lisp0::listOf(digits);
}

std::string nameOf(Operator op) { return toUpper(regmachine::operatorNames[indexOf(op)].name); }

class Translator {
 public:
  /// The expressions from `own` on are not the user's.
  Translator(const Program& source, std::size_t own) : source_(source), own_(own) {
    const lisp0::Program library = lisp0::parse(Source("runtime.lisp0", runtimeText));
    const std::vector<FunctionId> ids = make_.include(library);
    for (std::size_t i = 0; i < ids.size(); ++i) runtime_[library.functions[i].name] = ids[i];
    state_ = make_.variable();
    scopes_.push_back(make_.head(state_));
  }

  Compiled<lisp0::Program> translate(Strategy strategy) {
    addBlock(idAt<ExpressionId>(own_ - 1));
    if (source_.numerals) takeNumerals();
    // Compiling one block adds those for its parts.
    for (std::size_t done = 0, size = 0; done < blocks_.size();) {
      const Block block = blocks_[done++];
      const Code body = evaluate(block.expression);
      make_.define(block.function, body);
      size += make_.size(body);
      if (size + blocks_.size() * leastSizeOfEntry > maxProgramSize) {
        throw Exhausted(
            Resource::Size,
            fmt::format("the LISP0 program would have over {} expressions", maxProgramSize));
      }
    }
    make_.setOrigin(0);
    make_.define(runtime_.at("ENTER"), enter(make_.head(state_), 0, 1));
    const bool byValue = strategy == Strategy::ByValue;
    const bool byNeed = !byValue && strategy != Strategy::ByName;
    make_.define(runtime_.at("PASS"), call(byValue  ? "BY-VALUE"
                                           : byNeed ? "BY-NEED"
                                                    : "BY-NAME",
                                           state_));
    make_.define(runtime_.at("RECEIVE"), byValue  ? call("CALL", state_)
                                         : byNeed ? call("REMEMBER", state_)
                                                  : state_);
    if (!byNeed) make_.define(runtime_.at("RECALL"), state_);
    make_.define(runtime_.at("OPERATE"), operate());
    return make_.finishWithoutUnused();
  }

 private:
  struct Block {
    ExpressionId expression;
    FunctionId function;
  };

  Code call(const std::string& function, Code argument) {
    return make_.call(runtime_.at(function), argument);
  }
  Code atom(std::string_view name) { return make_.quote(Datum::atom(name)); }
  Code tagged(std::string_view tag, Code contents) { return make_.cons(atom(tag), contents); }

  Datum addBlock(ExpressionId id) {
    blocks_.push_back({id, make_.declare(fmt::format("BLOCK{}", blocks_.size()), "S")});
    return labelOf(blocks_.size() - 1);
  }

  // The source has been applied to the terms of numeralHelpers.
  void takeNumerals() {
    std::vector<Code> labels;
    for (const ExpressionId site : outerApplications(source_, std::size(numeralHelpers))) {
      const ExpressionId helper = source_.expressions[site].operands[1];
      labels.push_back(make_.quote(addBlock(source_.expressions[helper].operands[0])));
    }
    make_.define(runtime_.at("MAIN"),
                 call("WITH-NUMERALS", make_.cons(make_.cons(labels[0], labels[1]), state_)));
    make_.define(runtime_.at("RETURN"), call("RETURN-IF-NUMERAL", state_));
  }

  Code closure(std::string_view tag, ExpressionId id) {
    return tagged(tag, make_.cons(make_.quote(addBlock(id)), scopes_.front()));
  }

  // A definition uses none of the variables, so all its uses share one block.
  Code definition(std::uint32_t index) {
    const ExpressionId id = source_.definitions[index].body;
    const Expression& body = source_.expressions[id];
    const bool isFunction = body.form == Form::Abstraction;
    const auto [entry, isNew] = definitions_.try_emplace(index);
    if (isNew) entry->second = addBlock(isFunction ? body.operands[0] : id);
    return tagged(isFunction ? "FUNCTION" : "DELAYED",
                  make_.cons(make_.quote(entry->second), scopes_.front()));
  }

  // What a variable would hold for the expression. Nothing is evaluated.
  Code hold(ExpressionId id) {
    const Expression& expression = source_.expressions[id];
    if (expression.form == Form::Constant) return make_.quote(datumOf(expression.constant));
    if (expression.form == Form::Abstraction) return closure("FUNCTION", expression.operands[0]);
    if (expression.form == Form::Defined) return definition(expression.index);
    if (expression.form != Form::Variable) return closure("DELAYED", id);
    if (expression.index == freeVariable) {
      throw InputError(
          fmt::format("only a closed term can be compiled, but '{}' is a free variable",
                      shorten(expression.name)));
    }
    while (scopes_.size() <= expression.index) scopes_.push_back(make_.tail(scopes_.back()));
    return make_.head(scopes_[expression.index]);
  }

  // What is left to do once the first operand has its value.
  Code task(const Expression& expression) {
    if (expression.form == Form::Application) return tagged("APPLY", hold(expression.operands[1]));
    if (expression.form == Form::Conditional) {
      const Code then = hold(expression.operands[1]);
      return tagged("CHOOSE", make_.cons(then, hold(expression.operands[2])));
    }
    operators_.insert(expression.op);
    const Code right =
        expression.operands.size() == 2 ? hold(expression.operands[1]) : make_.quote(datumOf({}));
    return tagged("LEFT", tagged(nameOf(expression.op), right));
  }

  Code evaluate(ExpressionId id) {
    Code pending = make_.head(make_.tail(state_));
    Form form{};
    for (std::size_t count = 0;; ++count, id = source_.expressions[id].operands[0]) {
      make_.setOrigin(indexOf(id) < own_ ? indexOf(id) + 1 : 0);
      form = source_.expressions[id].form;
      if (source_.expressions[id].operands.empty() || form == Form::Abstraction ||
          count == mostPendingInBlock) {
        break;
      }
      pending = make_.cons(task(source_.expressions[id]), pending);
    }
    const Code rest = make_.cons(pending, make_.tail(make_.tail(state_)));
    const bool isValue = form == Form::Constant || form == Form::Abstraction;
    return call(isValue ? "RETURN" : "FORCE", make_.cons(hold(id), rest));
  }

  // Tells apart the blocks `block + k * weight`, whose labels go on with `digits`.
  Code enter(Code digits, std::size_t block, std::size_t weight) {
    const Code here = make_.call(blocks_[block].function, make_.tail(state_));
    std::optional<Code> longer;
    for (std::size_t digit = 0; digit < labelBase; ++digit) {
      const std::size_t next = block + digit * weight;
      if (next + (digit == 0 ? labelBase * weight : 0) >= blocks_.size()) continue;
      const Code found = enter(make_.tail(digits), next, labelBase * weight);
      longer = longer
                   ? make_.ifEqual(make_.head(digits), atom(std::to_string(digit)), found, *longer)
                   : found;
    }
    return longer ? make_.ifEqual(digits, make_.quote({}), here, *longer) : here;
  }

  Code operate() {
    std::optional<Code> others;
    for (const Operator op : operators_) {
      const bool takesAny = op == Operator::Equal || op == Operator::NotEqual;
      Code result = call(nameOf(op), call(takesAny ? "CONSTANTS" : "NUMBERS", state_));
      if (!regmachine::isRelation(op)) result = tagged("NUMBER", result);
      others =
          others ? make_.ifEqual(make_.head(make_.head(state_)), atom(nameOf(op)), result, *others)
                 : result;
    }
    return others.value_or(state_);
  }

  const Program& source_;
  std::size_t own_;
  lisp0::Builder make_;
  std::map<std::string, FunctionId> runtime_;
  Code state_{};
  /// The variables from the innermost on, from the next on, and so forth.
  std::vector<Code> scopes_;
  std::vector<Block> blocks_;
  std::set<Operator> operators_;
  /// The label of each definition that has a block.
  std::map<std::uint32_t, Datum> definitions_;
};

}  // namespace

Compiled<lisp0::Program> toLisp0(const Program& source, Strategy strategy) {
  const std::size_t own = source.expressions.size();
  if (!source.numerals) return Translator(source, own).translate(strategy);
  // A compiled term could not tell the user's constants from those that count a numeral.
  for (const Expression& part : source.expressions) {
    if (part.form != Form::Constant && part.form != Form::Operation &&
        part.form != Form::Conditional)
      continue;
    throw InputError(
        "with Church numerals, only a term with no constants, operators or "
        "conditionals can be compiled");
  }
  std::vector<Program> helpers;
  for (const char* text : numeralHelpers) helpers.push_back(parse(Source("numerals", text)));
  return Translator(applied(source, helpers), own).translate(Strategy::ByNeed);
}

Rule ruleMadeBy(std::string_view function) {
  if (function == "BY-NAME") return Rule::Beta;
  if (function == "OPERATE") return Rule::Delta;
  return function == "CHOOSE" ? Rule::Conditional : Rule::None;
}

bool goesOnWithTerm(std::string_view function) {
  return function == "ENTER" || function == "FORCE" || function == "RETURN";
}

Datum datumOf(const Value& value) {
  const auto* number = std::get_if<Natural>(&value);
  if (number == nullptr)
    return lisp0::listOf({Datum::atom(theory::isTrue(value) ? "TRUE" : "FALSE")});
  Datum bits;
  for (const char bit : number->isZero() ? "" : natural::toMpz(*number).get_str(2)) {
    poll();
    bits = Datum::cons(Datum::atom({&bit, 1}), std::move(bits));
  }
  return Datum::cons(Datum::atom("NUMBER"), std::move(bits));
}

std::optional<Value> valueOf(const Datum& datum) {
  for (const theory::Truth truth : {theory::Truth::False, theory::Truth::True}) {
    if (datum == datumOf(truth)) return truth;
  }
  if (datum.isAtom() || datum.head() != Datum::atom("NUMBER")) return std::nullopt;
  std::string bits;
  Datum rest = datum.tail();
  for (; !rest.isAtom(); rest = rest.tail()) {
    poll();
    if (rest.head() != Datum::atom("0") && rest.head() != Datum::atom("1")) return std::nullopt;
    bits += rest.head().name();
  }
  if (!rest.isNil()) return std::nullopt;
  return natural::fromMpz(mpz_class("0" + std::string(bits.rbegin(), bits.rend()), 2));
}

}  // namespace ctchain::lambda
