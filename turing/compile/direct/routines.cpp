#include "turing/compile/direct/routines.hpp"

#include <functional>
#include <string>

#include "turing/compile/direct/coding.hpp"

namespace ctchain::turing::direct {
namespace {

// Marks that a routine uses, and takes away again.
constexpr char cursor = '^';
constexpr char gap = '-';
constexpr char matchedOpen = '<';
constexpr char matchedClose = '>';

class RoutineWriter {
 public:
  RoutineWriter(Writer& code, const Routines& routines) : code_(code), at_(routines) {}

  void write() {
    copy();
    remove();
    closeGap();
    head();
    tail();
    cons();
    atom();
    equal();
    truthValue(giveTrue_, "T");
    truthValue(giveFalse_, "()");
    answer();
    code_.place(at_.undefined);
    code_.emitStuck();
  }

 private:
  // The only memory that a machine has is its state, so it needs a branch for each character that
  // it may carry. A branch must end in a jump. Any other character goes on past them all.
  void forEach(std::string_view characters, const std::function<void(char)>& branch) {
    for (const char character : characters) {
      const Label other = code_.fresh();
      code_.unless(character, other);
      branch(character);
      code_.place(other);
    }
  }

  void toEnd() { code_.rightTo(empty); }

  void toTop() {
    toEnd();
    code_.leftTo(slot);
  }

  void copy() {
    const Label next = code_.fresh();
    const auto carry = [&](char character) {
      code_.print(cursor);
      toEnd();
      code_.print(character);
      code_.leftTo(cursor);
      code_.print(character);
      code_.jump(next);
    };
    code_.place(at_.copy);
    carry(slot);
    code_.place(next);
    code_.right();
    forEach(dataCharacters, carry);
    code_.jump(at_.done);
  }

  // The slot is never the top.
  void remove() {
    code_.place(at_.remove);
    code_.print(gap);
    code_.right();
    code_.unless(slot, at_.remove);
    code_.left();
    code_.jump(closeGap_);
  }

  // From within the gap, moves what follows it across it.
  void closeGap() {
    code_.place(closeGap_);
    code_.rightPast(gap);
    forEach(std::string(dataCharacters) + slot + named, [&](char character) {
      code_.print(gap);
      code_.leftPast(gap);
      code_.right();
      code_.print(character);
      code_.jump(closeGap_);
    });
    const Label erase = code_.here();
    code_.print(empty);
    code_.left();
    code_.on(gap, erase);
    code_.jump(at_.done);
  }

  // Turns the top's `(` into a gap, and goes to the `,`, `.` or `)` after its first element.
  void passFirstElement() {
    const Label nested = code_.fresh();
    const Label passed = code_.fresh();
    toTop();
    code_.right();
    code_.unless('(', at_.undefined);
    code_.print(gap);
    code_.right();
    code_.on(')', at_.undefined);
    code_.on('(', nested);
    const Label inAtom = code_.here();
    code_.right();
    for (const char end : {',', '.', ')'}) code_.on(end, passed);
    code_.jump(inAtom);

    // Matches each `)` with the nearest `(` before it, until that is the element's own.
    const auto markClose = [&] {
      code_.rightTo(cursor);
      code_.print(matchedClose);
    };
    const Label outermost = code_.fresh();
    code_.place(nested);
    code_.rightTo(')');
    code_.print(cursor);
    code_.leftTo('(');
    code_.print(matchedOpen);
    code_.left();
    code_.on(gap, outermost);
    markClose();
    code_.jump(nested);
    code_.place(outermost);
    markClose();
    code_.right();
    code_.place(passed);
  }

  void head() {
    code_.place(at_.head);
    passFirstElement();
    const Label erase = code_.here();
    code_.print(empty);
    code_.right();
    code_.unless(empty, erase);
    const Label unmark = code_.here();
    code_.left();
    code_.on(gap, closeGap_);
    forEach(std::string{matchedOpen, matchedClose}, [&](char mark) {
      code_.print(mark == matchedOpen ? '(' : ')');
      code_.jump(unmark);
    });
    code_.jump(unmark);
  }

  // (a,rest) gives (rest), (a) gives () and (a.b) gives b.
  void tail() {
    const Label reopen = code_.fresh();
    const Label dotted = code_.fresh();
    code_.place(at_.tail);
    passFirstElement();
    code_.on('.', dotted);
    code_.on(',', reopen);
    code_.left();
    code_.place(reopen);
    code_.print('(');
    code_.left();
    const Label drop = code_.here();
    code_.fillLeftTo(gap, gap);
    code_.jump(closeGap_);
    code_.place(dotted);
    code_.rightTo(')');
    code_.print(empty);
    code_.leftTo('.');
    code_.jump(drop);
  }

  // With b, () or (rest) to the right, a gives (a.b), (a) or (a,rest).
  void cons() {
    const Label dotted = code_.fresh();
    const Label last = code_.fresh();
    code_.place(at_.cons);
    toTop();
    code_.leftTo(slot);
    code_.print('(');
    code_.rightTo(slot);
    code_.print('.');
    code_.right();
    code_.unless('(', dotted);
    code_.print(gap);
    code_.right();
    code_.on(')', last);
    code_.leftTo('.');
    code_.print(',');
    code_.jump(closeGap_);
    code_.place(last);
    code_.fillLeftTo('.', empty);
    code_.print(')');
    code_.jump(at_.done);
    code_.place(dotted);
    toEnd();
    code_.print(')');
    code_.jump(at_.done);
  }

  // A pair ends in `)`, but not in `()`.
  void atom() {
    code_.place(at_.atom);
    toEnd();
    code_.left();
    code_.unless(')', giveTrue_);
    code_.print(empty);
    code_.left();
    code_.on('(', giveTrue_);
    code_.jump(giveFalse_);
  }

  // Equal data have equal spellings. Crosses the two off from their right ends.
  void equal() {
    const Label differ = code_.fresh();
    code_.place(at_.equal);
    toEnd();
    code_.left();
    forEach(dataCharacters, [&](char character) {
      code_.print(empty);
      code_.leftTo(slot);
      code_.leftPast(gap);
      code_.unless(character, differ);
      code_.print(gap);
      code_.jump(at_.equal);
    });
    code_.leftPast(gap);
    code_.unless(slot, differ);
    const auto dropTopAndGive = [&](Label result) {
      toEnd();
      code_.fillLeftTo(slot, empty);
      code_.print(empty);
      code_.jump(result);
    };
    dropTopAndGive(giveTrue_);
    code_.place(differ);
    dropTopAndGive(giveFalse_);
  }

  // From the top's last cell, replaces its value.
  void truthValue(Label entry, std::string_view value) {
    code_.place(entry);
    code_.fillLeftTo(slot, empty);
    code_.right();
    code_.printText(value);
    code_.jump(at_.done);
  }

  void answer() {
    code_.place(at_.answer);
    toTop();
    code_.fillLeftTo(empty, empty);
    code_.rightPast(empty);
    code_.emit(Halt{});
  }

  Writer& code_;
  const Routines& at_;
  Label closeGap_ = code_.fresh();
  Label giveTrue_ = code_.fresh();
  Label giveFalse_ = code_.fresh();
};

}  // namespace

Routines declareRoutines(Writer& code) {
  const auto fresh = [&] { return code.fresh(); };
  return {fresh(), fresh(), fresh(), fresh(), fresh(), fresh(), fresh(), fresh(), fresh(), fresh()};
}

void writeRoutines(Writer& code, const Routines& routines) {
  RoutineWriter(code, routines).write();
}

}  // namespace ctchain::turing::direct
