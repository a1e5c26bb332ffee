// A program in any language, with what is known of where it came from. Copies are cheap.
#pragma once

#include <any>
#include <memory>
#include <string>

#include "chain/data/coding.hpp"
#include "core/source_map.hpp"
#include "core/text/lines.hpp"
#include "core/text/source.hpp"

namespace ctchain::chain {

struct Language;
struct Translation;

struct Program {
  const Language* language = nullptr;
  /// The language's own type, such as lisp0::Program.
  std::shared_ptr<const std::any> syntax;
  /// What stands between the user's data and the language's.
  Codings codings;

  /// What messages call it: its file, or the file that it was compiled from.
  std::string name;
  /// The text that its spans point into, if it was read from one.
  std::shared_ptr<const Source> source;
  /// What it was compiled from and how, if that is at hand.
  std::shared_ptr<const Program> parent;
  const Translation* translation = nullptr;
  /// May be null. One that was read from a file may be wrong.
  std::shared_ptr<const SourceMap> map;
  /// Where in `source` each instruction is. Null if Language::place says that.
  std::shared_ptr<const Lines> lines;

  template <class Syntax>
  const Syntax& as() const {
    return std::any_cast<const Syntax&>(*syntax);
  }
  /// Null if it is in another language.
  template <class Syntax>
  const Syntax* getIf() const {
    return std::any_cast<Syntax>(syntax.get());
  }
};

/// The program's ancestors from the first, and then the program.
std::vector<Program> lineage(const Program& program);

/// What the user gives to the program and gets from it, codings considered.
const Domain& domainOf(const Program& program);
Arity arityOf(const Program& program);
/// Whether its answers have a result.
bool decides(const Program& program);
/// Throws InputError unless the program takes `count` inputs.
void requireArity(const Program& program, std::size_t count);

/// The inputs that the program's file carries, as the language takes them.
std::optional<Inputs> ownInputsOf(const Program& program);
/// The user's inputs as the language takes them, or if there are none the program's own.
Inputs encodeInputs(const Program& program, Inputs inputs);

/// The program as it takes and gives its language's own data.
Program withoutCodings(Program program);

/// What a user's inputs look like, before they are read.
enum class Given { Unseen, Tape, Lists, Words };
Given kindOfInputs(std::span<const std::string> arguments);

/// Any Turing machine can be given a tape instead of its usual data. A program that was made from a
/// machine takes that machine's numbers or tapes, or else the lists that stand for them in section
/// 12. With no inputs to go by, it takes lists if its language does.
void chooseData(Program& program, Given given);

}  // namespace ctchain::chain
