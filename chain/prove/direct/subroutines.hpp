// What the subroutines of a direct route's machine do, each shown by cases and by induction.
//
// A subroutine is entered with a return label `df` before the slots and the head on its way through
// that label, as in `d[f:s#a`. It must come to the blank before the text, as in `[*df:s#T`, at one
// label whatever the data. Each function proves this from `entry`, and gives that label.
#pragma once

#include <array>
#include <map>
#include <set>
#include <string>

#include "chain/prove/direct/word_machine.hpp"
#include "listmachine/syntax.hpp"

namespace ctchain::chain {

class Subroutines {
 public:
  using Label = flow::Label;

  explicit Subroutines(WordMachine& machine) : machine_(machine) {}

  /// The last slots, `#a`, `#a#b` or for CONS `##a#b`, become one with the result. For HEAD or TAIL
  /// of an atom, the machine is undefined.
  Label operate(listmachine::Operator op, Label entry);

  /// The slots begin with one `#v=NAME` for each of `names`, in any order. A copy of `name`'s value
  /// is added as the last slot; or its slot, which is not the last, is removed.
  Label copyNamed(const std::string& name, const std::set<std::string>& names, Label entry);
  Label removeNamed(const std::string& name, const std::set<std::string>& names, Label entry);

  /// The same for a first slot that has no name, and is not the last.
  Label copyFirst(Label entry);
  Label removeFirst(Label entry);

 private:
  using Exit = std::optional<Label>;

  void copy(const std::string& before, const std::string& after);
  void closeGap(const std::string& kept, const std::string& moved);
  Label passOtherSlots(const std::string& name, const std::set<std::string>& names, Label entry);
  std::array<Label, 2> passFirstElement(Label entry);
  Label head(Label entry);
  Label tail(Label entry);
  Label atom(Label entry);
  Label cons(Label entry);
  Label equal(Label entry);

  WordMachine& machine_;
  /// The loops that have been proved, each with the label at which it ends.
  std::map<Label, Label> copies_;
  std::map<Label, Label> closings_;
};

}  // namespace ctchain::chain
