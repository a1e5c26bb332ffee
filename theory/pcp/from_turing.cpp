#include "theory/pcp/from_turing.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/limits.hpp"
#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::pcp {
namespace {

using Symbols = std::vector<std::string>;

class Translator {
 public:
  explicit Translator(const turing::Table& table) : table_(table) {
    for (const std::string& name : table.alphabet) {
      const bool plain = name.size() == 1 && (isLetter(name[0]) || isDigit(name[0]));
      cells_.push_back(cells_.empty() ? "_" : plain ? name : fmt::format("<s{}>", cells_.size()));
    }
  }

  Problem translate(const turing::Tape& tape) {
    add({"#"}, firstSnapshot(tape));
    problem_.back().y.insert(0, ".");
    for (const std::string& cell : cells_) add({cell}, {cell});
    for (const char* bracket : {"[", "]"}) add({bracket}, {bracket});
    for (std::size_t row = 0; row < table_.stateCount(); ++row) {
      const auto state = idAt<turing::State>(row);
      for (std::size_t cell = 0; cell < cells_.size(); ++cell)
        addMove(state, idAt<turing::Symbol>(cell));
      add({nameOf(state), "]"}, {nameOf(state), "_", "]"});
    }
    for (const std::string& cell : cells_) {
      add({"<halt>", cell}, {"<halt>"});
      add({cell, "<done>"}, {"<done>"});
    }
    add({"<halt>", "]"}, {"<done>", "]"});
    add({"[", "<done>", "]", "$"}, {});
    problem_.back().y = "$";
    return std::move(problem_);
  }

 private:
  // A flow chart's state is called by the label at which it goes on.
  std::string nameOf(turing::State state) const {
    const std::uint32_t row = indexOf(state);
    return fmt::format("<{}>",
                       table_.labels.empty() ? row + 1 : flow::numberOf(table_.labels[row]));
  }

  void add(const Symbols& x, const Symbols& y) {
    poll();
    if (problem_.size() == maxProgramSize) {
      throw Exhausted(Resource::Size, fmt::format("that takes over {} pairs", maxProgramSize));
    }
    Pair& pair = problem_.emplace_back();
    for (const std::string& symbol : x) pair.x += '.' + symbol;
    for (const std::string& symbol : y) pair.y += symbol + '.';
  }

  Symbols firstSnapshot(const turing::Tape& tape) const {
    Symbols symbols{"#", "["};
    const auto append = [&](const turing::Block& block) {
      if (block.length + symbols.size() > maxProgramSize) {
        throw Exhausted(Resource::Size, fmt::format("the tape has over {} cells", maxProgramSize));
      }
      symbols.insert(symbols.end(), static_cast<std::size_t>(*toCount(block.length)),
                     cells_[indexOf(block.symbol)]);
    };
    for (std::size_t i = tape.left.size(); i-- > 0;) append(tape.left[i]);
    symbols.push_back(nameOf(table_.start));
    symbols.push_back(cells_[indexOf(tape.scanned)]);
    for (const turing::Block& block : tape.right) append(block);
    symbols.emplace_back("]");
    return symbols;
  }

  // A machine that is stuck, or runs off its end, has no pair to go on with.
  void addMove(turing::State state, turing::Symbol scanned) {
    const turing::Transition& transition = table_.at(state, scanned);
    const std::string q = nameOf(state);
    const std::string& a = cells_[indexOf(scanned)];
    if (transition.fate == turing::Fate::Halt) add({q, a}, {"<halt>"});
    if (transition.fate != turing::Fate::Continue) return;
    const std::string r = nameOf(transition.next);
    const std::string& b = cells_[indexOf(transition.write)];
    switch (transition.move) {
      case turing::Move::Right: return add({q, a}, {b, r});
      case turing::Move::Stay: return add({q, a}, {r, b});
      case turing::Move::Left:
        for (const std::string& c : cells_) add({c, q, a}, {r, c, b});
        return add({"[", q, a}, {"[", r, "_", b});
    }
  }

  const turing::Table& table_;
  Symbols cells_;
  Problem problem_;
};

}  // namespace

Problem fromTuring(const turing::Table& table, const turing::Tape& tape) {
  return Translator(table).translate(tape);
}

}  // namespace ctchain::pcp
