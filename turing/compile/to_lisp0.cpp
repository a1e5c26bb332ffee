#include "turing/compile/to_lisp0.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>

#include "core/run/budget.hpp"
#include "lisp0/builder.hpp"
#include "turing/compile/lisp0_coding.hpp"

namespace ctchain::turing {
namespace {

using lisp0::Datum;
using lisp0::FunctionId;
using lisp0::Node;

/// The report's Right(a) or Left(a), some times in a row.
struct Sweep {
  unsigned times = 0;
  bool goesLeft = false;
  Symbol stop{};
  flow::Label exit{};
};

// For each command, the sweeps that begin there.
std::vector<Sweep> findSweeps(const Program& program) {
  constexpr unsigned mostInARow = 64;
  const std::vector<Command>& commands = program.commands;
  std::vector<Sweep> sweeps(commands.size());
  for (std::size_t at = commands.size() - 1; at-- > 0;) {
    const bool goesLeft = std::holds_alternative<Left>(commands[at]);
    const auto* test = std::get_if<IfSymbol>(&commands[at + 1]);
    if (!goesLeft && !std::holds_alternative<Right>(commands[at])) continue;
    if (test == nullptr || indexOf(test->otherwise) != at) continue;
    const Sweep after = sweeps[indexOf(test->then)];
    const bool goesOn = after.times > 0 && after.times < mostInARow && after.goesLeft == goesLeft &&
                        after.stop == test->test;
    sweeps[at] = {goesOn ? after.times + 1 : 1, goesLeft, test->test,
                  goesOn ? after.exit : test->then};
  }
  return sweeps;
}

// Those that need a function, in order.
std::vector<flow::Label> reachedLabels(const Program& program, const std::vector<Sweep>& sweeps) {
  std::vector<flow::Label> labels;
  std::vector<bool> isReached(program.commands.size());
  const auto reach = [&](flow::Label label) {
    if (indexOf(label) == isReached.size() || isReached[indexOf(label)]) return;
    isReached[indexOf(label)] = true;
    labels.push_back(label);
  };
  reach({});
  for (std::size_t done = 0; done < labels.size();) {
    const flow::Label label = labels[done++];  // `reach` adds more meanwhile
    const Command& command = program.commands[indexOf(label)];
    if (sweeps[indexOf(label)].times > 0) {
      reach(sweeps[indexOf(label)].exit);
      continue;
    }
    std::visit(
        Overloaded{[&](flow::Goto jump) { reach(jump.to); },
                   [&](const IfSymbol& branch) { reach(branch.then), reach(branch.otherwise); },
                   [](Halt) {}, [&](const auto&) { reach(next(label)); }},
        command);
  }
  std::sort(labels.begin(), labels.end());
  return labels;
}

class Compiler : lisp0::Builder {
 public:
  Compiler(const Program& source, TapeView view)
      : source_(source),
        view_(view),
        decides_(decides(source)),
        atoms_(atomsOf(source.alphabet)),
        sweeps_(findSweeps(source)),
        runs_(source.commands.size()) {}

  Compiled<lisp0::Program> compile() && {
    const FunctionId execute = declare("EXECUTE");
    const std::vector<flow::Label> labels = reachedLabels(source_, sweeps_);
    for (const flow::Label label : labels) {
      runs_[indexOf(label)] = declare(fmt::format("RUN{}", numberOf(label)));
    }
    define(execute,
           call(runs_.front(), view_ == TapeView::Numbers ? tapeOfNumbers() : tapeOfList()));
    for (const flow::Label label : labels) {
      poll();
      setOrigin(origin_ = numberOf(label));
      define(runs_[indexOf(label)], body(label));
    }
    return finish();
  }

 private:
  Node x() { return variable(); }
  Node nil() { return quote({}); }
  Node star() { return quote(atoms_[indexOf(blank)]); }
  Node onlyStar() { return quote(Datum::cons(atoms_[indexOf(blank)], {})); }

  // A function that the commands share. It is defined when it is first called.
  Node callShared(const std::string& name, Node argument, const std::function<Node()>& makeBody) {
    const auto [entry, isNew] = shared_.try_emplace(name);
    if (isNew) {
      const std::uint32_t caller = std::exchange(origin_, 0);
      setOrigin(0);
      entry->second = declare(name);
      define(entry->second, makeBody());
      setOrigin(origin_ = caller);
    }
    return call(entry->second, argument);
  }

  Node run(flow::Label label, Node tape) {
    // To run off the end is undefined, and so is HEAD of an atom.
    return indexOf(label) < runs_.size() ? call(runs_[indexOf(label)], tape) : head(nil());
  }

  Node body(flow::Label label) {
    if (const Sweep& found = sweeps_[indexOf(label)]; found.times > 0) {
      return run(found.exit, sweep(found, found.times, x()));
    }
    const flow::Label next = flow::next(label);
    return std::visit(Overloaded{
                          [&](flow::Goto jump) { return run(jump.to, x()); },
                          [&](const IfSymbol& branch) {
                            return ifEqual(head(head(x())), quote(atoms_[indexOf(branch.test)]),
                                           run(branch.then, x()), run(branch.otherwise, x()));
                          },
                          [&](Right) { return run(next, right(x())); },
                          [&](Left) { return run(next, left(x())); },
                          [&](Print command) { return run(next, print(command.symbol)); },
                          [&](Halt halt) { return answer(halt); },
                      },
                      source_.commands[indexOf(label)]);
  }

  Node answer(Halt halt) {
    const Node value = view_ == TapeView::Numbers ? ones(tail(x())) : cells(x());
    if (!decides_) return value;
    return cons(quote(atomOf(halt.decision.value_or(Decision::Rejected))), value);
  }

  Node right(Node tape) {
    return callShared("RIGHT", tape, [&] {
      const Node a = tail(x());
      const Node b = ifEqual(head(x()), onlyStar(), nil(), head(x()));
      return ifEqual(a, nil(), cons(cons(star(), b), nil()), cons(cons(head(a), b), tail(a)));
    });
  }

  Node left(Node tape) {
    return callShared("LEFT", tape, [&] {
      const Node b = head(x());
      const Node longer = cons(head(b), tail(x()));
      const Node a = ifEqual(tail(x()), nil(), ifEqual(head(b), star(), nil(), longer), longer);
      return cons(ifEqual(tail(b), nil(), onlyStar(), tail(b)), a);
    });
  }

  // For use in a function's name, which cannot hold `=`.
  std::string nameOf(Symbol symbol) const {
    const std::string name = atoms_[indexOf(symbol)].name();
    const bool isPlain = name.find('=') == std::string::npos;
    return isPlain ? "-" + name : std::to_string(indexOf(symbol));
  }

  Node print(Symbol symbol) {
    return callShared("PRINT" + nameOf(symbol), x(), [&] {
      return cons(cons(quote(atoms_[indexOf(symbol)]), tail(head(x()))), tail(x()));
    });
  }

  Node sweep(const Sweep& kind, unsigned times, Node tape) {
    const std::string name = (kind.goesLeft ? "LEFT-TO" : "RIGHT-TO") + nameOf(kind.stop);
    if (times > 1) {
      return callShared(fmt::format("{}-TIMES-{}", times, name), tape,
                        [&] { return sweep(kind, times - 1, sweep(kind, 1, x())); });
    }
    return callShared(name, tape, [&] {
      return callShared("GO-ON-" + name, kind.goesLeft ? left(x()) : right(x()), [&] {
        return ifEqual(head(head(x())), quote(atoms_[indexOf(kind.stop)]), x(),
                       sweep(kind, 1, x()));
      });
    });
  }

  // The 1s that begin a list.
  Node ones(Node list) {
    return callShared("RESULT", list, [&] {
      const Node mark = quote(atoms_[indexOf(one)]);
      return ifEqual(x(), nil(), nil(),
                     ifEqual(head(x()), mark, cons(mark, ones(tail(x()))), nil()));
    });
  }

  // The tape from its leftmost mark to its rightmost.
  Node cells(Node tape) {
    return callShared("RESULT", tape, [&] {
      return ifEqual(head(x()), onlyStar(), marks(tail(x())), cells(left(x())));
    });
  }

  // A list without its leading blanks.
  Node marks(Node list) {
    return callShared("MARKS", list, [&] {
      return ifEqual(x(), nil(), nil(), ifEqual(head(x()), star(), marks(tail(x())), x()));
    });
  }

  // A list without its trailing blanks.
  Node trimmed(Node list) {
    return callShared("TRIM", list, [&] {
      const Node whole = callShared("DROP-BLANK", cons(head(x()), trimmed(tail(x()))),
                                    [&] { return ifEqual(x(), onlyStar(), nil(), x()); });
      return ifEqual(x(), nil(), nil(), whole);
    });
  }

  // For (number . rest), the number's 1s, a blank and the rest.
  Node join(Node pair) {
    return callShared("JOIN", pair, [&] {
      const Node rest = ifEqual(tail(x()), nil(), nil(), cons(star(), tail(x())));
      const Node number = head(x());
      return ifEqual(number, nil(), rest, cons(head(number), join(cons(tail(number), tail(x())))));
    });
  }

  // A list of numbers, with blanks between them.
  Node joinAll(Node numbers) {
    return callShared("JOIN-ALL", numbers, [&] {
      return ifEqual(x(), nil(), nil(), join(cons(head(x()), joinAll(tail(x())))));
    });
  }

  Node tapeOfNumbers() {
    if (!source_.inputs.empty()) {
      return cons(onlyStar(), source_.inputs.size() == 1 ? x() : joinAll(x()));
    }
    // With no `read` line there may be one number, or a list of any number of them.
    const Node oneOrMore = ifEqual(head(x()), quote(atoms_[indexOf(one)]), x(), joinAll(x()));
    return cons(onlyStar(), ifEqual(x(), nil(), nil(), oneOrMore));
  }

  Node tapeOfList() {
    const Node fromStart = cons(onlyStar(), trimmed(x()));
    const Node fromMiddle = cons(head(x()), trimmed(tail(x())));
    const Node nonEmpty =
        ifEqual(atom(head(x())), quote(Datum::truth(true)), fromStart, fromMiddle);
    return right(ifEqual(x(), nil(), cons(onlyStar(), nil()), nonEmpty));
  }

  const Program& source_;
  TapeView view_;
  bool decides_;
  std::vector<Datum> atoms_;
  std::vector<Sweep> sweeps_;
  std::vector<FunctionId> runs_;
  std::map<std::string, FunctionId> shared_;
  std::uint32_t origin_ = 0;
};

}  // namespace

Compiled<lisp0::Program> toLisp0(const Program& source, TapeView view) {
  return Compiler(source, view).compile();
}

}  // namespace ctchain::turing
