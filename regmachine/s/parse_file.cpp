#include "regmachine/s/parse_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_set>

#include "core/limits.hpp"
#include "core/text/utf8.hpp"
#include "regmachine/s/names.hpp"
#include "regmachine/s/parse_statement.hpp"
#include "regmachine/s/slips.hpp"

namespace ctchain::slang {
namespace {

constexpr std::size_t mostWarnings = 20;

bool isUsualExit(const std::string& label) {
  constexpr std::string_view exits[] = {"END",  "EXIT", "DONE",   "HALT",
                                        "STOP", "FIN",  "FINISH", "QUIT"};
  return subscriptOf(label, 'E') || std::ranges::find(exits, label) != std::end(exits);
}

// What a student may have meant by more text after an instruction.
std::string hintForExcess(const flow::Token& token) {
  const auto isAny = [&](std::initializer_list<std::string_view> spellings) {
    return std::ranges::any_of(spellings, [&](std::string_view word) { return token.is(word); });
  };
  if (isAny({"/", "÷", "%", "div", "mod"})) return "S has no division; DEFINE a function for it";
  if (isAny({"²", "³", "⁰", "¹", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"})) {
    return "write X × X for a square, and 10^3 for a power of two numbers";
  }
  return token.isWord() || isAny({","}) ? "S has one instruction a line" : "";
}

/// Collects the statements of one definition, and resolves its labels.
class Body {
 public:
  Body(LineLexer& lexer, Warnings& warnings) : lexer_(lexer), warnings_(warnings) {
    definition_.source = &lexer.source();
  }

  // parameters ::= "(" [ variable { "," variable } ] ")"
  void parseParameters() {
    if (!lexer_.accept("(")) return;
    definition_.declaresParameters = true;
    if (lexer_.accept(")")) return;
    do {
      const Span span = lexer_.peek().span;
      if (indexOf(parseVariable(lexer_, variables_)) != definition_.inputCount++) {
        lexer_.fail(span, "this parameter is declared twice");
      }
      if (variables_.names().back() == "Y1")
        lexer_.fail(span, "Y is the result, so it cannot be a parameter");
    } while (lexer_.accept(","));
    lexer_.expect(")");
  }

  void addLabel(const flow::Token& name) {
    const auto index = static_cast<std::uint32_t>(definition_.statements.size());
    if (!labels_.try_emplace(name.text, index).second) {
      warnAt(name.span, fmt::format("the label {} is repeated, and jumps go to the first",
                                    shownName(name.text)));
    }
    if (nextLabel_ == unlabelled) nextLabel_ = labelNamed(name.text);
    if (nextLabelSpan_.end == 0) nextLabelSpan_ = name.span;
  }

  void addStatement() {
    auto [statement, target] = parseStatement(lexer_, variables_);
    if (definition_.statements.size() == maxProgramSize) {
      lexer_.fail(statement.span,
                  fmt::format("the program has more than {} instructions", maxProgramSize));
    }
    statement.label = std::exchange(nextLabel_, unlabelled);
    statement.labelSpan = std::exchange(nextLabelSpan_, {});
    if (!target.isEnd()) jumps_.emplace_back(definition_.statements.size(), std::move(target));
    definition_.statements.push_back(std::move(statement));
  }

  Definition finish(std::string name) {
    definition_.name = std::move(name);
    definition_.variables = variables_.names();
    resolveJumps();
    warnOfSlips(definition_, warnings_);
    nameInputs();
    return std::move(definition_);
  }

 private:
  void warnAt(Span span, std::string message, std::string hint = {}) {
    warn(warnings_, lexer_.source(), span, std::move(message), std::move(hint));
  }

  // Beside declared parameters, any other X is a local variable.
  void nameInputs() {
    for (std::size_t index = 0; index < definition_.variables.size(); ++index) {
      std::string& name = definition_.variables[index];
      const std::size_t subscript = subscriptOf(name, 'X').value_or(0);
      if (!definition_.declaresParameters) {
        definition_.inputCount = std::max(definition_.inputCount, subscript);
      } else if (index < definition_.inputCount) {
        name = fmt::format("X{}", index + 1);
      } else if (subscript != 0) {
        name.clear();
      }
    }
  }

  void resolveJumps() {
    std::unordered_set<std::string> used;
    for (const auto& [index, target] : jumps_) used.insert(target.text);
    std::vector<std::string> unused;
    for (const auto& [name, index] : labels_) {
      if (!used.contains(name)) unused.push_back(shownName(name));
    }
    const auto end = static_cast<std::uint32_t>(definition_.statements.size());
    for (const auto& [index, target] : jumps_) {
      const auto found = labels_.find(target.text);
      definition_.statements[index].target = labelNamed(target.text);
      definition_.statements[index].to = found == labels_.end() ? end : found->second;
      if (found == labels_.end() && !isUsualExit(target.text) && used.erase(target.text) != 0) {
        warnOfMissingLabel(target, unused);
      }
    }
  }

  void warnOfMissingLabel(const flow::Token& target, const std::vector<std::string>& unused) {
    if (warnings_.size() >= mostWarnings) return;
    const std::string message =
        fmt::format("no instruction has the label {}, so this jump halts", shownName(target.text));
    const std::string latin = withLatinLetters(target.text);
    for (const auto& [label, index] : labels_) {
      if (withLatinLetters(label) != latin) continue;
      return warnAt(target.span, message,
                    "a label looks the same, but has a letter of another alphabet");
    }
    std::optional<std::string> meant = closestSpelling(target.text, unused);
    if (!meant && unused.size() == 1) meant = unused.front();
    warnAt(target.span, message,
           meant ? fmt::format("did you mean {}, which nothing jumps to?", *meant)
                 : "write GOTO E where halting is meant");
  }

  LineLexer& lexer_;
  Warnings& warnings_;
  Definition definition_;
  flow::VariableTable variables_{{}};
  std::map<std::string, std::uint32_t> labels_;
  LabelName nextLabel_ = unlabelled;
  Span nextLabelSpan_;
  std::vector<std::pair<std::size_t, flow::Token>> jumps_;
};

class FileParser {
 public:
  FileParser(const Source& source, Warnings& warnings) : lexer_(source), warnings_(warnings) {}

  // file ::= { line | definition }
  File file() {
    File file;
    Body program(lexer_, warnings_);
    std::unordered_set<std::string> defined;
    while (lexer_.nextLine()) {
      if (!acceptDefine()) {
        line(program);
        continue;
      }
      const flow::Token name = lexer_.take();
      if (!defined.insert(toUpper(name.text)).second) {
        lexer_.fail(name.span, fmt::format("{} is defined twice", shorten(name.text)));
      }
      file.definitions.push_back(definition(name));
    }
    file.program = program.finish({});
    return file;
  }

 private:
  bool acceptDefine() {
    return lexer_.tryReading([&] {
      return (lexer_.accept("define") || lexer_.accept("macro") || lexer_.accept("function")) &&
             lexer_.peek().isWord();
    });
  }

  // definition ::= "DEFINE" name [ parameters ] { line } "END"
  Definition definition(const flow::Token& name) {
    Body body(lexer_, warnings_);
    body.parseParameters();
    lexer_.accept(":");
    endLine();
    while (lexer_.nextLine() && !acceptDefine()) {
      const bool ends = lexer_.tryReading([&] {
        return lexer_.accept("end") && (lexer_.accept("define") || lexer_.accept("macro") ||
                                        lexer_.accept("function") || lexer_.peek().isEnd());
      });
      if (ends) return endLine(), body.finish(name.text);
      line(body);
    }
    lexer_.fail(name.span, fmt::format("the definition of {} has no END", shorten(name.text)));
  }

  // line ::= [ bullet ] { { label } statement [ "(" number ")" ] } | [ bullet ] { label }
  void line(Body& body) {
    for (const char* bullet : {"-", "•", "▶", "►"}) lexer_.accept(bullet);
    do {
      while (const auto name = label()) body.addLabel(*name);
      if (lexer_.peek().isEnd()) return;
      body.addStatement();
      lexer_.tryReading(
          [&] { return lexer_.accept("(") && lexer_.take().isNumber() && lexer_.accept(")"); });
    } while (atInstruction());
    endLine();
    warnOfHiddenInstruction();
  }

  // A listing that is copied from a slide often arrives as one line.
  bool atInstruction() {
    bool begins = false;
    lexer_.tryReading([&] {
      begins = takeBeginning();
      return false;
    });
    return begins;
  }

  // Only what could not as well be a remark, such as `Note: x = 3`, or a label that came too late.
  bool takeBeginning() {
    if (lexer_.accept("if") || lexer_.accept("goto") || lexer_.accept("go")) return true;
    if (lexer_.peek().is("[")) return label() && !lexer_.peek().isEnd();
    if (lexer_.peek().isNumber()) {
      lexer_.take();
      return (lexer_.accept(".") || lexer_.accept(":")) && lexer_.peek().isWord();
    }
    if (!lexer_.peek().isWord()) return false;
    const flow::Token name = lexer_.takeName("a name");
    if (labelNamed(name.text) != unlabelled && lexer_.accept(":")) return !lexer_.peek().isEnd();
    return lexer_.accept(":=") || (lexer_.accept("+") && !lexer_.peek().is("+"));
  }

  // label ::= ( "[" name "]" | "(" name ")" ) [ ":" ] | name ":" | number [ "." ]
  std::optional<flow::Token> label() {
    flow::Token name;
    if (const char* closer = lexer_.accept("[") ? "]" : lexer_.accept("(") ? ")" : nullptr) {
      name = lexer_.takeName("a label");
      lexer_.expect(closer);
      lexer_.accept(":");
      return name;
    }
    const bool isLabel = lexer_.tryReading([&] {
      if (!lexer_.peek().isWord() && !lexer_.peek().isNumber()) return false;
      name = lexer_.takeName("a label");
      return lexer_.accept(":") ||
             (name.isNumber() && (lexer_.accept(".") || lexer_.peek().isWord()));
    });
    return isLabel ? std::optional(name) : std::nullopt;
  }

  void endLine() {
    if (lexer_.peek().isEnd()) return;
    lexer_.failExpecting("the end of the line", hintForExcess(lexer_.peek()));
  }

  void warnOfHiddenInstruction() {
    const Span span = lexer_.semicolonComment();
    if (span.begin == span.end) return;
    try {
      const Source comment(
          {}, std::string_view(lexer_.source().text()).substr(span.begin, span.end - span.begin));
      LineLexer lexer(comment);
      flow::VariableTable variables({});
      const Statement::Kind kind = parseStatement(lexer, variables).statement.kind;
      // An equation is a natural thing to say in a comment.
      const bool isEquation =
          kind == Statement::Kind::Assign && comment.text().find(" = ") != std::string::npos;
      if (!lexer.peek().isEnd() || isEquation) return;
    } catch (const InputError&) {
      return;
    }
    warn(warnings_, lexer_.source(), span, "';' begins a comment, so this instruction is ignored",
         "put it on a line of its own, or begin the comment with '#'");
  }

  LineLexer lexer_;
  Warnings& warnings_;
};

}  // namespace

File parseFile(const Source& source, Warnings& warnings) {
  return FileParser(source, warnings).file();
}

void warn(Warnings& warnings, const Source& source, Span span, std::string message,
          std::string hint) {
  if (warnings.size() >= mostWarnings) return;
  warnings.push_back(
      diagnose(Severity::Warning, source, span, std::move(message), std::move(hint)));
}

}  // namespace ctchain::slang
