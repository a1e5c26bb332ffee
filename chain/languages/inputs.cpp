#include "chain/languages/inputs.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/data/read_source.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::chain {
namespace {

Span spanOf(std::size_t begin, std::size_t end) {
  return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

std::string_view textOf(const Source& source, Span span) {
  return std::string_view(source.text()).substr(span.begin, span.end - span.begin);
}

// Reads part of a source, and places any fault in the whole.
Value parsePart(const Source& source, Span part, const Domain& domain) {
  const std::string_view text = textOf(source, part);
  try {
    return domain.parse(Source(source.name(), text));
  } catch (const InputError& error) {
    const Diagnostic& fault = error.diagnostic;
    std::size_t offset = 0;
    for (std::uint32_t line = 1; line < fault.line; ++line) offset = text.find('\n', offset) + 1;
    for (std::uint32_t column = 1; column < fault.column && offset < text.size(); ++column) {
      nextCharacter(text, offset);
    }
    throw InputError(source, spanOf(part.begin + offset, part.begin + offset), fault.message,
                     fault.hint);
  }
}

struct SplitCase {
  std::vector<Span> inputs;
  std::optional<Span> answer;
};

bool takeArrow(Scanner& scanner) { return scanner.take("=>") || scanner.take("⇒"); }

bool isBlank(char32_t character) { return character == ' ' || character == '\n'; }

bool isOperator(char32_t character) {
  return std::u32string_view(U"+-*^").find(character) != std::u32string_view::npos;
}

void skipBlanksAndComments(Scanner& scanner) {
  for (scanner.skipBlanks(";"); scanner.take("# "); scanner.skipBlanks(";")) {
    scanner.skipRestOfLine();
  }
}

// `1,000` could be one number or two, so it is left whole for the reader of numbers to refuse.
bool groupsThousands(Scanner comma) {
  comma.advance();
  std::size_t digits = 0;
  while (isDigit(comma.advance())) ++digits;
  return digits == 3;
}

// Moves past one value, and gives its place. Spaces do not end a number next to an operator.
Span skipValue(Scanner& scanner, bool isList) {
  const std::uint32_t begin = scanner.offset();
  std::size_t depth = 0;
  for (char32_t last = endOfText; !scanner.atEnd(); last = scanner.advance()) {
    while (depth > 0 && scanner.skipBraceComment()) continue;
    const char32_t next = scanner.peek();
    if (depth == 0 && last != endOfText) {
      Scanner ahead = scanner;
      if (next == '{' || takeArrow(ahead)) break;
      if (next == ',' && (isList || !groupsThousands(scanner))) break;
      if (isList && (isBlank(next) || last == ')' || (next == '(' && last != '\''))) break;
      if (isBlank(next) && !isBlank(last) && !isOperator(last)) {
        while (isBlank(ahead.peek())) ahead.advance();
        if (!isOperator(ahead.peek())) break;
      }
    }
    if (next == '(' || next == '[') ++depth;
    if ((next == ')' || next == ']') && depth > 0) --depth;
  }
  return scanner.spanFrom(begin);
}

SplitCase splitValues(const Source& source, Span line, bool isList) {
  SplitCase split;
  Scanner scanner(source, line);
  for (skipBlanksAndComments(scanner); !scanner.atEnd(); skipBlanksAndComments(scanner)) {
    if (split.answer) throw InputError(source, scanner.here(), "only one answer may follow '=>'");
    const bool isAnswer = takeArrow(scanner);
    if (isAnswer || (!split.inputs.empty() && scanner.take(","))) skipBlanksAndComments(scanner);
    if (scanner.atEnd()) {
      throw InputError(source, scanner.here(),
                       isAnswer ? "expected an answer after '=>'" : "expected an input after ','");
    }
    const Span value = skipValue(scanner, isList);
    if (isAnswer) {
      split.answer = value;
    } else {
      split.inputs.push_back(value);
    }
  }
  return split;
}

// A tape may hold any character, so its line has no comments, and one input that may be empty.
SplitCase splitTapes(const Source& source, Span line) {
  const std::string_view text = textOf(source, line);
  const auto trimmed = [&](std::size_t begin, std::size_t end) {
    while (begin < end && (text[begin] == ' ' || text[begin] == '\t')) ++begin;
    while (begin < end && (text[end - 1] == ' ' || text[end - 1] == '\t')) --end;
    return spanOf(line.begin + begin, line.begin + end);
  };
  const std::size_t arrow = text.rfind("=>");
  if (arrow != std::string_view::npos)
    return {{trimmed(0, arrow)}, trimmed(arrow + 2, text.size())};
  const Span tape = trimmed(0, text.size());
  return tape.begin == tape.end ? SplitCase{} : SplitCase{{tape}};
}

Expected readExpected(const Source& source, Span span, const Domain& domain, bool mayBeResult) {
  const std::string_view text = textOf(source, span);
  const std::string word = toUpper(text);
  if (mayBeResult && (word == "ACCEPT" || word == "ACCEPTED"))
    return {.result = Decision::Accepted};
  if (mayBeResult && (word == "REJECT" || word == "REJECTED"))
    return {.result = Decision::Rejected};
  const bool isTheAtom = &domain == &lists && text == "UNDEFINED";
  if (!isTheAtom && word == "UNDEFINED") return {};
  Value value = parsePart(source, span, domain);
  if (auto* tape = std::get_if<TapeText>(&value)) {
    for (char& cell : tape->cells) cell = cell == ' ' ? '_' : cell;
  }
  return {std::move(value)};
}

// A hand translation that reads several lists can take only those, or one list of them.
void requireSpread(const Program& program, const Inputs& inputs) {
  if (program.codings.empty() || program.codings.front().rule != &coding::packed) return;
  const Coding& packing = program.codings.front();
  if (packing.count == 1 || packing.rule->encode(inputs, packing).size() == packing.count) return;
  throw InputError(fmt::format("{} takes {} inputs, or one list of {}", program.name, packing.count,
                               packing.count));
}

// Gives nothing for a line with no case on it.
std::optional<Case> readCase(const Source& source, Span line, const Program& program,
                             const Program* other = nullptr) {
  const Domain& domain = domainOf(program);
  const SplitCase split =
      &domain == &tapes ? splitTapes(source, line) : splitValues(source, line, &domain == &lists);
  if (split.inputs.empty() && !split.answer) return std::nullopt;
  Case result;
  for (const Span input : split.inputs) result.inputs.push_back(parsePart(source, input, domain));
  try {
    requireArity(program, result.inputs.size());
    if (other != nullptr) requireSpread(*other, result.inputs);
  } catch (const InputError& error) {
    throw InputError(source, line, error.diagnostic.message);
  }
  const bool mayBeResult = decides(program) || (other != nullptr && decides(*other));
  if (split.answer) result.expected = readExpected(source, *split.answer, domain, mayBeResult);
  return result;
}

}  // namespace

Value readInput(const std::string& argument, const std::string& name, const Domain& domain,
                const Settings& settings) {
  const bool isPath = argument.size() > 1 && argument.front() == '@';
  const Source source = isPath ? readSource(argument.substr(1), settings) : Source(name, argument);
  const Budget budget = settings.budgetFor("reading " + source.name());
  return domain.parse(source);
}

Inputs readInputs(std::span<const std::string> arguments, const Program& program,
                  const Settings& settings) {
  requireArity(program, arguments.size());
  // A report should show the tape that a file carries, and --against should get it too.
  const bool isUncoded = std::ranges::all_of(
      program.codings, [](const Coding& coding) { return coding.rule == &coding::tape; });
  if (arguments.empty() && isUncoded) return ownInputsOf(program).value_or(Inputs());
  Inputs inputs;
  for (const std::string& argument : arguments) {
    inputs.push_back(readInput(argument, fmt::format("input {}", inputs.size() + 1),
                               domainOf(program), settings));
  }
  return inputs;
}

std::vector<Case> readCases(const Source& source, const Program& program, const Program* other) {
  const std::string& text = source.text();
  std::vector<Case> cases;
  for (std::size_t begin = 0; begin < text.size();) {
    if (&domainOf(program) != &tapes) {
      Scanner scanner(source, spanOf(begin, text.size()));
      skipBlanksAndComments(scanner);  // here a comment may span lines
      begin = scanner.offset();
    }
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    if (auto found = readCase(source, spanOf(begin, end), program, other)) {
      cases.push_back(std::move(*found));
    }
    begin = end + 1;
  }
  if (cases.empty()) {
    throw InputError(fmt::format("{} holds no cases", source.name()),
                     "write one a line: INPUT..., or INPUT... => ANSWER");
  }
  return cases;
}

std::vector<Case> readExamples(const Program& program) {
  constexpr std::string_view opening = "{ example:";
  std::vector<Case> cases;
  if (!program.source) return cases;
  const std::string& text = program.source->text();
  for (std::size_t at = text.find(opening); at != std::string::npos;) {
    const std::size_t end = std::min(text.find('}', at), text.size());
    if (auto found = readCase(*program.source, spanOf(at + opening.size(), end), program)) {
      cases.push_back(std::move(*found));
    }
    at = text.find(opening, end);
  }
  return cases;
}

}  // namespace ctchain::chain
