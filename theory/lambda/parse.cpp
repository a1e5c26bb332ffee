#include "theory/lambda/parse.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <utility>

#include "core/text/utf8.hpp"
#include "theory/lambda/parser.hpp"
#include "theory/lambda/renaming.hpp"

namespace ctchain::lambda {
namespace {

// Names, then recursion and joined letters, then recursion through those: five readings are enough.
constexpr int mostReadings = 10;

Parsed read(const Source& source, const Manner& manner) {
  std::optional<Outline> known;
  for (int count = 0; count < mostReadings; ++count) {
    Parser parser(source, manner, known ? &*known : nullptr);
    Parsed parsed = parser.file();
    std::optional<Outline> better = parser.outlineToRetry();
    if (!better) return parsed;
    known = std::move(better);
  }
  throw InputError(source, {}, "what the names of this file mean depends on how it is read");
}

// The text as one term, whatever its lines, if it is one in the report's notation.
std::optional<Parsed> asOneTerm(const Source& source, Manner manner) {
  manner.survey = nullptr;
  try {
    Manner narrow = manner;
    narrow.hasFewComments = true;
    if (Parser(source, narrow, nullptr).file().isPlain) return read(source, manner);
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

// `k x y = x` could be a test, but one that begins with a free variable and so has no value.
bool beginsWithDefinition(const Source& source, const std::optional<Parsed>& items, bool isInput) {
  const std::optional<Head> head = headAt(lexerWithAllComments(source), false);
  if (!head || head->hasPattern) return false;
  if (head->isOfAbstraction) return true;
  if (isInput || head->name.isNumber() || theory::isPredefined(head->name)) return false;
  const auto isAbstraction = [](const Expression& part) { return part.form == Form::Abstraction; };
  return !items || items->items.size() > 1 || head->name.text == "main" ||
         std::ranges::any_of(items->file.expressions, isAbstraction);
}

Parsed readFile(const Source& source, const ReadOptions& options, const Program* function) {
  Survey survey = surveyOf(source);
  const Manner manner{.survey = &survey,
                      .numerals = options.numerals,
                      .around = function != nullptr ? function->file.get() : nullptr};
  std::optional<Parsed> items;
  std::exception_ptr fault;
  try {
    items = read(source, manner);
  } catch (const InputError&) {
    fault = std::current_exception();
  }
  const bool isOne = items && items->items.size() == 1;
  const bool isClear = (isOne && !items->file.terms.empty()) || options.entry ||
                       (options.splitsAlways && !isOne) ||
                       beginsWithDefinition(source, items, function != nullptr);
  std::optional<Parsed> whole = isClear ? std::nullopt : asOneTerm(source, manner);
  if (!whole && !items) std::rethrow_exception(fault);
  if (!whole) return std::move(*items);
  if (items && !isOne) {
    whole->warnings.insert(
        whole->warnings.begin(),
        diagnose(Severity::Warning, source, items->items[1],
                 "this line is read as part of the term before it",
                 "indent it if it is; if not, end that term with ';', or run each with --all"));
  }
  return std::move(*whole);
}

std::uint32_t entryOf(const Parsed& parsed, const Source& source, const ReadOptions& options) {
  std::vector<std::string> names(parsed.items.size() - parsed.file.terms.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    names[i] = parsed.file.definitions[parsed.ownDefinitions + i].name;
  }
  auto found = std::find(names.rbegin(), names.rend(), options.entry.value_or("main"));
  if (found == names.rend() && options.entry) {
    const std::optional<std::string> close = closestSpelling(*options.entry, names);
    throw InputError(
        fmt::format("{} has no definition '{}'", source.name(), shorten(*options.entry)),
        close           ? fmt::format("did you mean '{}'?", *close)
        : names.empty() ? "it holds only terms, and a name that `let ... in` binds is local"
                        : "");
  }
  if (found == names.rend()) found = names.rbegin();
  return static_cast<std::uint32_t>(parsed.ownDefinitions + std::size_t(names.rend() - found) - 1);
}

Program programAt(const std::shared_ptr<const File>& file, ExpressionId root, bool numerals) {
  Program program = linked(file->expressions, root, file->expressions, file->definitions);
  program.numerals = numerals;
  program.file = file;
  avoidCapture(program);
  return program;
}

Program programOf(Parsed parsed, const Source& source, const ReadOptions& options) {
  File& file = parsed.file;
  if (options.entry || file.terms.empty()) {
    const std::uint32_t index = entryOf(parsed, source, options);
    const Definition& entry = file.definitions[index];
    const ExpressionId root = file.expressions.add({.form = Form::Defined,
                                                    .name = entry.name,
                                                    .index = index,
                                                    .span = file.expressions[entry.body].span});
    return programAt(std::make_shared<const File>(std::move(file)), root, options.numerals);
  }
  const ExpressionId root = file.terms.back();
  if (file.terms.size() > 1 || !file.definitions.empty()) {
    return programAt(std::make_shared<const File>(std::move(file)), root, options.numerals);
  }
  Program program{.expressions = std::move(file.expressions), .numerals = options.numerals};
  avoidCapture(program);
  return program;
}

}  // namespace

Program parse(const Source& source, Warnings& warnings, const ReadOptions& options) {
  Parsed parsed = readFile(source, options, nullptr);
  warnings.insert(warnings.end(), parsed.warnings.begin(), parsed.warnings.end());
  return programOf(std::move(parsed), source, options);
}

Program parse(const Source& source) {
  Warnings dropped;
  return parse(source, dropped);
}

Program parseInput(const Source& source, const Program& function) {
  const ReadOptions options{.numerals = function.numerals};
  return programOf(readFile(source, options, &function), source, options);
}

Program parseForAnyFile(const Source& source) {
  try {
    return parseInput(source, {});
  } catch (const InputError&) {
    if (toUpper(source.text()).find("THEN") != std::string::npos) throw;
    File file;
    for (const char* name : {"if", "If", "IF", "and", "or", "not", "mod", "div"}) {
      file.definitions.push_back({name, file.expressions.constant({})});
    }
    return parseInput(source, {.file = std::make_shared<const File>(std::move(file))});
  }
}

std::optional<Program> termAt(const Program& program, std::size_t index) {
  if (!program.file || program.file->terms.empty()) {
    return index == 0 ? std::optional(program) : std::nullopt;
  }
  if (index >= program.file->terms.size()) return std::nullopt;
  return programAt(program.file, program.file->terms[index], program.numerals);
}

}  // namespace ctchain::lambda
