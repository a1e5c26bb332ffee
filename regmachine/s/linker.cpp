#include "regmachine/s/linker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "core/text/utf8.hpp"
#include "regmachine/s/parse_file.hpp"

namespace ctchain::slang {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view standardText =
#include "embedded/standard.s.inc"
    ;

bool isPrivate(const std::string& standardName) { return standardName.starts_with('_'); }

void checkArgumentCount(const Source& source, const Term& call, Warnings& warnings) {
  const std::size_t given = call.arguments.size();
  const std::size_t wanted = call.callee->inputCount;
  if (given == wanted) return;
  const std::string message =
      fmt::format("{} has {} input{}, but is given {}", shorten(call.function), wanted,
                  wanted == 1 ? "" : "s", given);
  if (call.callee->declaresParameters) throw InputError(source, call.span, message);
  warn(warnings, source, call.span, message,
       given < wanted ? "the others are 0" : "the others are ignored");
}

}  // namespace

Linker::Linker(Warnings& warnings)
    : warnings_(warnings), standard_(&read(sources_.emplace_back("standard.s", standardText))) {
  linkAll(*standard_);
}

const Definition& Linker::load(const Source& source) {
  Unit& unit = read(source);
  linkAll(unit);
  return unit.file.program;
}

const Definition& Linker::standard(const std::string& name) const {
  return *standard_->definitions.at(toUpper(name));
}

Linker::Unit& Linker::read(const Source& source) {
  Unit& unit = units_.emplace_back(Unit{parseFile(source, warnings_), {}});
  unit.file.program.name = fs::path(source.name()).stem().string();
  for (Definition& definition : unit.file.definitions) {
    unit.definitions[toUpper(definition.name)] = &definition;
  }
  return unit;
}

void Linker::linkAll(Unit& unit) {
  link(unit, unit.file.program);
  for (Definition& definition : unit.file.definitions) link(unit, definition);
}

void Linker::link(Unit& unit, Definition& definition) {
  if (!isLinked_.try_emplace(&definition, false).second) return;
  callers_.push_back(&definition);
  for (Statement& statement : definition.statements) link(unit, statement.term);
  callers_.pop_back();
  isLinked_[&definition] = true;
}

void Linker::link(Unit& unit, Term& term) {
  poll();
  if (term.function.empty()) return;
  const Source& source = *unit.file.program.source;
  const Found found = find(unit, term);
  term.callee = found.definition;
  if (const auto state = isLinked_.find(term.callee); state != isLinked_.end() && !state->second) {
    failCycle(source, term);
  }
  deeper([&] {
    link(*found.unit, *found.definition);
    for (Term& argument : term.arguments) link(unit, argument);
  });
  checkArgumentCount(source, term, warnings_);
}

Linker::Found Linker::find(Unit& unit, const Term& call) {
  const std::string name = toUpper(call.function);
  if (call.kind == Term::Kind::Call) {
    if (unit.definitions.contains(name)) return {&unit, unit.definitions[name]};
    const auto& neighbours = programsBeside(*unit.file.program.source);
    if (const auto path = neighbours.find(name); path != neighbours.end()) {
      Unit*& other = unitsByPath_[path->second];
      if (other == nullptr) other = &read(sources_.emplace_back(Source::fromFile(path->second)));
      // A file may hold only the definition of the function that it is named after.
      const bool onlyDefines =
          other->file.program.statements.empty() && other->definitions.contains(name);
      return {other, onlyDefines ? other->definitions[name] : &other->file.program};
    }
  }
  if (isPrivate(name) || !standard_->definitions.contains(name)) failUnknown(unit, call);
  return {standard_, standard_->definitions[name]};
}

const std::map<std::string, std::string>& Linker::programsBeside(const Source& source) {
  if (neighbours_) return *neighbours_;
  neighbours_.emplace();
  const fs::path folder = fs::path(source.name()).parent_path();
  std::error_code error;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end;
       !error && entry != end; entry.increment(error)) {
    poll();
    const fs::path file = entry->path().filename();
    std::error_code ignored;
    if (toUpper(file.extension().string()) != ".S" || !entry->is_regular_file(ignored)) continue;
    // Of names that differ only in case, the one in lower case is taken.
    std::string& path = (*neighbours_)[toUpper(file.stem().string())];
    path = std::max(path, (folder / file).string());
  }
  return *neighbours_;
}

void Linker::failCycle(const Source& source, const Term& call) const {
  std::string cycle;
  for (auto caller = std::ranges::find(callers_, call.callee); caller != callers_.end(); ++caller) {
    cycle += (*caller)->name + " → ";
  }
  throw InputError(source, call.span,
                   fmt::format("{} calls itself: {}", shorten(call.callee->name),
                               shorten(cycle + call.callee->name, 400)),
                   "a macro is copied to where it is used, so it cannot be recursive; use a loop");
}

void Linker::failUnknown(const Unit& unit, const Term& call) {
  const Source& source = *unit.file.program.source;
  std::vector<std::string> known;
  known.reserve(unit.file.definitions.size());
  for (const Definition& definition : unit.file.definitions) known.push_back(definition.name);
  for (const auto& [name, path] : programsBeside(source))
    known.push_back(fs::path(path).stem().string());
  for (const Definition& definition : standard_->file.definitions) {
    if (!isPrivate(definition.name)) known.push_back(definition.name);
  }
  const std::string name = shorten(call.function);
  const auto close = closestSpelling(call.function, known);
  throw InputError(source, call.span, fmt::format("there is no function {}", name),
                   close ? fmt::format("did you mean {}?", *close)
                         : fmt::format("write DEFINE {0} ... END in this file, or save it as {0}.s "
                                       "in the same folder",
                                       name));
}

}  // namespace ctchain::slang
