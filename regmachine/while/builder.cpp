#include "regmachine/while/builder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/flow/parse_control.hpp"
#include "core/flow/temporaries.hpp"
#include "core/flow/variable_table.hpp"
#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/text/numeral.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::whilelang {
namespace {

using flow::Label;

constexpr std::string_view keywords[] = {"LOOP", "BEGIN", "END",   "HALT",     "STOP",
                                         "OD",   "FI",    "ENDIF", "ENDWHILE", "ENDLOOP"};

}  // namespace

std::string canonicalName(std::string_view word) {
  std::string name = toUpper(word);
  const std::size_t letters = numeralValue(name) ? 0 : 1;
  const std::size_t start = std::min(name.size(), letters + (name.find('_') == 1 ? 1 : 0));
  if (!numeralValue(std::string_view(name).substr(start))) return name;
  return name.erase(letters,
                    std::min(name.find_first_not_of('0', start), name.size() - 1) - letters);
}

std::optional<std::uint32_t> subscriptOf(const std::string& name) {
  return name.starts_with('X') ? numeralValue(std::string_view(name).substr(1)) : std::nullopt;
}

std::optional<std::string> faultInVariable(const std::string& word) {
  if (flow::isControlWord(word) || std::ranges::find(keywords, word) != std::end(keywords))
    return word + " is a keyword, so it cannot be a variable";
  // Braces hold a comment, so all of x_{1}, x_{2}, ... would be one variable.
  if (word.ends_with('_'))
    return shorten(word) + " lacks its subscript, which is written without braces";
  if (subscriptOf(canonicalName(word)) > lastInput)
    return fmt::format("the last input is X{}", lastInput);
  return std::nullopt;
}

void Builder::label(std::string_view name, Span span) {
  std::string canonical = canonicalName(name);
  if (!labels_.try_emplace(canonical, program_.end()).second)
    fail_(span, fmt::format("the label {} is used twice", shorten(name)), {});
  if (nextLabel_.empty()) nextLabel_ = std::move(canonical);
  labelSpan_ = span;
}

void Builder::append(Command command, Span span) {
  poll();
  if (program_.commands.size() == maxProgramSize)
    fail_(span, fmt::format("the program has more than {} commands", maxProgramSize), {});
  command.label = std::exchange(nextLabel_, {});
  program_.commands.push_back(std::move(command));
  program_.spans.push_back(span);
}

Label Builder::takeOpener(Span span, const char* otherwise) {
  if (open_.empty())
    fail_(span, otherwise, jumps_.empty() ? "" : "IF ... THEN GOTO has no ELSE or END");
  const Label opener = open_.back();
  open_.pop_back();
  if (next(opener) == program_.end()) fail_(span, "a command must come before this", {});
  return opener;
}

void Builder::add(Command command, Span span, std::string_view target) {
  const Label here = program_.end();
  if (command.op == Op::Else) {
    constexpr const char* stray = "this ELSE belongs to no IF";
    Command& opener = at(takeOpener(span, stray));
    if (opener.op != Op::If) fail_(span, stray, {});
    opener.to = next(here);
  }
  if (opensBlock(command.op) || command.op == Op::Else) open_.push_back(here);
  if (open_.size() > maxNesting)
    fail_(span, fmt::format("commands are nested more than {} deep", maxNesting), {});
  if (namesLabel(command.op)) jumps_.push_back({here, canonicalName(target)});
  append(std::move(command), span);
}

void Builder::close(Span span) {
  const Label here = program_.end();
  const Label opener = takeOpener(span, "this END closes nothing");
  const Op op = at(opener).op;
  at(opener).to = op == Op::While ? next(here) : here;
  if (op == Op::Loop) return append({.op = Op::EndLoop, .to = next(opener)}, span);
  append(op == Op::While ? Command{.op = Op::EndWhile, .to = opener} : Command{Op::EndIf}, span);
}

void Builder::nameVariables(const std::vector<std::string>& names) {
  const auto forEachMention = [&](const auto& visit) {
    for (Command& command : program_.commands) {
      poll();
      if (command.op == Op::Assign) visit(command.variable);
      forEachVariable(command.value, visit);
    }
  };
  std::vector<std::string> canonical(names.size());
  std::ranges::transform(names, canonical.begin(), canonicalName);
  forEachMention([&](flow::Variable variable) {
    program_.inputCount = std::max<std::size_t>(
        program_.inputCount, subscriptOf(canonical[indexOf(variable)]).value_or(0));
  });
  flow::VariableTable table({});
  for (std::size_t input = 1; input <= program_.inputCount; ++input)
    table.intern(fmt::format("X{}", input));
  table.intern("X0");
  forEachMention(
      [&](flow::Variable& variable) { variable = table.intern(canonical[indexOf(variable)]); });
  program_.variables = table.names();
}

void Builder::addCounters() {
  flow::Temporaries counters(program_.variables, "LOOP");
  std::size_t depth = 0;
  for (Command& command : program_.commands) {
    if (command.op == Op::Loop) command.variable = counters[depth++];
    if (command.op == Op::EndLoop) command.variable = counters[--depth];
  }
}

void Builder::resolveJumps() {
  // For each line, the innermost LOOP that it is in or ends, or else the program's end.
  std::vector<Label> loopOf;
  std::vector<Label> loops = {program_.end()};
  for (Command& command : program_.commands) {
    loopOf.push_back(loops.back());
    if (command.op == Op::Loop) loops.push_back(idAt<Label>(loopOf.size() - 1));
    if (command.op == Op::EndLoop) loops.pop_back();
    if (command.op == Op::Halt) command.to = program_.end();
  }
  for (const auto& [from, target] : jumps_) {
    const Span span = program_.spans[indexOf(from)];
    const auto found = labels_.find(target);
    if (found == labels_.end()) fail_(span, "no command has the label " + shorten(target), {});
    at(from).to = found->second;
    const Label loop = loopOf[indexOf(found->second)];
    if (loop != program_.end() && (from < loop || from > at(loop).to))
      fail_(span, "this jump leads into a LOOP, which then has no number of turns", {});
  }
}

Program Builder::finish(const std::vector<std::string>& names) && {
  if (!open_.empty()) fail_(program_.spans[indexOf(open_.back())], "this has no END", {});
  if (!nextLabel_.empty()) append({Op::Halt}, labelSpan_);
  nameVariables(names);
  addCounters();
  resolveJumps();
  return std::move(program_);
}

}  // namespace ctchain::whilelang
