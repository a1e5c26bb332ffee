#include "regmachine/simple/minsky.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "core/flow/assembler.hpp"
#include "core/flow/parse_control.hpp"
#include "core/flow/variable_table.hpp"
#include "core/text/numeral.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::simple {
namespace {

using flow::Label;
using flow::Token;

constexpr std::uint32_t lastRegister = 100'000;

bool isName(const Token& token) { return token.isWord() || token.isNumber(); }
bool isPlus(const Token& token) { return token.is("+") || token.is("⁺"); }
bool isMinus(const Token& token) { return token.is("-") || token.is("⁻"); }

bool isMinsky(flow::Lexer lexer) {
  while (true) {
    poll();
    const Token first = lexer.take();
    const Token& second = lexer.peek();
    if (second.is(":") || (first.is("goto") && isName(second))) {
      lexer.take();
    } else if (!first.is(";") && !first.is("halt")) {
      if (first.is("registers")) return second.isNumber() || second.isWord();
      if (first.is("inc") || first.is("decjz")) return second.isWord();
      return first.isWord() && (isPlus(second) || isMinus(second)) && lexer.peekSecond().is("->");
    }
  }
}

/// The n of `Rn` or `R_n`. It saturates.
std::optional<std::uint32_t> numberOfRegister(std::string_view name) {
  if (!name.starts_with('R')) return std::nullopt;
  return numeralValue(name.substr(name.starts_with("R_") ? 2 : 1));
}

class Parser {
 public:
  Parser(flow::Lexer lexer, std::vector<std::string> inputs, bool hasReadLine)
      : lexer_(std::move(lexer)),
        inputs_(std::move(inputs)),
        machine_{.hasReadLine = hasReadLine} {}

  // program ::= [ "registers" { number } ] { label ":" | instruction | ";" }
  MinskyMachine program() && {
    if (!machine_.hasReadLine && lexer_.accept("registers")) startingValues();
    while (!lexer_.peek().isEnd()) {
      if (lexer_.accept(";")) continue;
      isName(lexer_.peek()) && lexer_.peekSecond().is(":") ? label() : instruction();
    }
    if (!hasLabels_) labelByPosition();
    guessInputs();
    const Label end = code_.here();
    code_.emit(Return{variables_.intern("R0")});
    const Span last = machine_.spans.empty() ? Span{} : machine_.spans.back();
    machine_.spans.push_back(last);
    machine_.labels.push_back(label_);
    for (const Token& target : mustExist_) {
      if (!targets_.at(toUpper(target.text)).isPlaced)
        lexer_.fail(target.span, "no command has the label " + shorten(target.text),
                    "halt is the label that halts");
    }
    for (const auto& [name, target] : targets_) {
      if (!target.isPlaced) code_.alias(target.label, end);
    }
    std::vector<std::uint32_t> origins;
    code_.finish(machine_.program.commands, origins);
    putInputsFirst();
    return std::move(machine_);
  }

 private:
  struct Target {
    Label label;
    bool isPlaced = false;
  };

  struct Use {
    bool isRaised = false;
    bool isLoweredFirst = false;
    bool jumpsBack = false;
  };

  Use& useOf(flow::Variable variable) { return uses_[variables_.names()[indexOf(variable)]]; }

  void guessInputs() {
    for (;; ++machine_.likelyInputs) {
      const Use use = uses_[fmt::format("R{}", machine_.likelyInputs + 1)];
      if (!use.isLoweredFirst || (use.jumpsBack && !use.isRaised)) return;
    }
  }

  // With no labels at all, the instructions are L0, L1, ... by their positions.
  void labelByPosition() {
    for (std::size_t position = 0; position < starts_.size(); ++position) {
      const auto found = targets_.find(fmt::format("L{}", position));
      if (found == targets_.end()) continue;
      found->second.isPlaced = true;
      code_.alias(found->second.label, starts_[position]);
    }
  }

  void startingValues() {
    while (lexer_.peek().isNumber() && !lexer_.peekSecond().is(":")) {
      if (machine_.start.size() > lastRegister) failTooMany(lexer_.peek().span);
      lastMentioned_ = static_cast<std::uint32_t>(machine_.start.size());
      machine_.start.push_back(lexer_.take().text);
    }
  }

  void label() {
    const Token name = lexer_.take();
    lexer_.take();
    Target& target = targetNamed(name);
    if (std::exchange(target.isPlaced, true))
      lexer_.fail(name.span, fmt::format("the label {} is used twice", shorten(name.text)));
    code_.place(target.label);
    hasLabels_ = true;
    if (label_.end == 0) label_ = name.span;
  }

  void instruction() {
    const Span first = lexer_.peek().span;
    if (code_.size() + 4 > maxProgramSize)
      lexer_.fail(first, fmt::format("the program has more than {} commands", maxProgramSize));
    starts_.push_back(code_.here());
    const Token second = lexer_.peekSecond();
    if (isPlus(second) || isMinus(second)) {
      arrow();
    } else if (lexer_.accept("inc")) {
      raise(parseRegister());
    } else if (lexer_.accept("decjz")) {
      const flow::Variable variable = parseRegister();
      lexer_.accept(",");
      const bool goesBack = targetNamed(lexer_.peek()).isPlaced;
      lower(variable, parseTarget(true));
      useOf(variable).jumpsBack |= goesBack;
    } else if (lexer_.accept("goto")) {
      code_.emit(flow::Goto{parseTarget(true)});
    } else if (lexer_.accept("return")) {
      code_.emit(Return{parseRegister()});
    } else if (lexer_.accept("halt")) {
      code_.emit(Return{variables_.intern("R0")});
    } else {
      lexer_.failExpecting("an instruction",
                           "with Minsky's spellings they are: inc r, decjz r L, r+ -> L, r- -> L, "
                           "M, goto L and HALT");
    }
    machine_.spans.resize(code_.size(), {first.begin, lexer_.offset()});
    machine_.labels.push_back(std::exchange(label_, {}));
    machine_.labels.resize(code_.size());
  }

  // arrow ::= register "+" "->" label | register "-" "->" label "," label
  void arrow() {
    const flow::Variable variable = parseRegister();
    const bool raises = isPlus(lexer_.take());
    lexer_.expect("->");
    const Label then = parseTarget(false);
    if (raises) {
      raise(variable);
    } else {
      lexer_.expect(",");
      lower(variable, parseTarget(false));
    }
    code_.emit(flow::Goto{then});
  }

  void raise(flow::Variable variable) {
    useOf(variable).isRaised = true;
    code_.emit(Increment{variable});
  }

  void lower(flow::Variable variable, Label ifZero) {
    useOf(variable).isLoweredFirst |= !useOf(variable).isRaised;
    const Label otherwise = code_.fresh();
    code_.emit(IfZero{variable, ifZero, otherwise});
    code_.place(otherwise);
    code_.emit(Decrement{variable});
  }

  // register ::= word | "r" "-" number, which some courses keep for scratch work
  flow::Variable parseRegister() {
    if (!lexer_.peek().isWord() || flow::isControlWord(lexer_.peek().text) ||
        lexer_.peekSecond().is(":"))
      lexer_.failExpecting("a register");
    const Token word = lexer_.take();
    std::string name = toUpper(word.text);
    if (name == "R" && lexer_.peek().is("-") && lexer_.peekSecond().isNumber()) {
      lexer_.take();
      name = "R_MINUS_" + lexer_.take().text;
    } else if (const auto number = numberOfRegister(name)) {
      if (*number > lastRegister) failTooMany(word.span);
      lastMentioned_ = std::max(lastMentioned_, *number);
      if (std::ranges::find(inputs_, name) == inputs_.end()) name = fmt::format("R{}", *number);
    }
    return variables_.intern(name);
  }

  Label parseTarget(bool mustExist) {
    if (!isName(lexer_.peek()) || lexer_.peekSecond().is(":")) lexer_.failExpecting("a label");
    const Token name = lexer_.take();
    if (mustExist && !name.is("halt")) mustExist_.push_back(name);
    return targetNamed(name).label;
  }

  Target& targetNamed(const Token& name) {
    const auto [entry, isNew] = targets_.try_emplace(toUpper(name.text));
    if (isNew) entry->second.label = code_.fresh();
    return entry->second;
  }

  void putInputsFirst() {
    for (std::uint32_t number = 1; !machine_.hasReadLine && number <= lastMentioned_; ++number)
      inputs_.push_back(fmt::format("R{}", number));
    if (!machine_.start.empty()) {
      inputs_.emplace_back("R0");
      machine_.start.resize(inputs_.size(), "0");
    }
    flow::VariableTable table(inputs_);
    const auto rename = [&](flow::Variable& variable) {
      variable = table.intern(variables_.names()[indexOf(variable)]);
    };
    for (Command& command : machine_.program.commands) {
      std::visit(Overloaded{[](flow::Goto&) {}, [&](IfZero& branch) { rename(branch.test); },
                            [&](auto& other) { rename(other.variable); }},
                 command);
    }
    machine_.program.variables = table.names();
    machine_.program.inputCount = inputs_.size();
  }

  [[noreturn]] void failTooMany(Span span) const {
    lexer_.fail(span, fmt::format("the last register is R{}", lastRegister));
  }

  flow::Lexer lexer_;
  std::vector<std::string> inputs_;
  MinskyMachine machine_;
  flow::VariableTable variables_{{}};
  flow::Assembler<Command> code_;
  std::unordered_map<std::string, Target> targets_;
  std::vector<Token> mustExist_;
  std::unordered_map<std::string, Use> uses_;
  /// Of each instruction.
  std::vector<Label> starts_;
  bool hasLabels_ = false;
  Span label_;
  std::uint32_t lastMentioned_ = 0;
};

}  // namespace

std::optional<MinskyMachine> parseMinsky(const Source& source) {
  flow::Lexer lexer(source);
  const bool hasReadLine = lexer.peek().is("read");
  std::vector<std::string> inputs = flow::parseReadLine(lexer);
  if (!isMinsky(lexer)) return std::nullopt;
  return Parser(lexer, std::move(inputs), hasReadLine).program();
}

}  // namespace ctchain::simple
