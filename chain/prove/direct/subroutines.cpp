// The cases rest on how data are spelled. A datum has one spelling: a name, `()`, or `(` and an
// element followed by `)`, `.name)`, or `,` and the rest of a list. Parentheses match. So a pair's
// spelling has no `)` as its second character, and no `(` as its last but one.
//
// A loop's label is the first at which the tape has the form of its invariant.
#include "chain/prove/direct/subroutines.hpp"

#include "chain/prove/attempt.hpp"

namespace ctchain::chain {

using flow::Label;
using namespace std::string_literals;

/// The machine is about to copy the slot `#v` between `before` and `after`, which begins with `=`
/// or
/// `#`. By induction on v, it goes from `p[v…` to `[*pv…v`.
void Subroutines::copy(const std::string& before, const std::string& after) {
  const Label loop = machine_.runTo(before + "#[v" + after + '#');
  if (!copies_.contains(loop)) {
    for (const char c : cells::data)
      machine_.start(loop, "p["s + c + 'q').runTo("p"s + c + "[q" + c, loop);
    const Label exit = machine_.start(loop, "p[=q").runTo("[*p=q");
    copies_[loop] = machine_.start(loop, "p[#q").runTo("[*p#q", exit);
  }
  machine_.start(copies_[loop], "[*" + before + "#v" + after + "#v");
}

/// `kept` ends in a known cell, and `moved` is made of slots. By induction on the latter, the
/// machine goes from just past a gap between the two to `[*kept moved`.
void Subroutines::closeGap(const std::string& kept, const std::string& moved) {
  const Label loop = machine_.runTo(kept + "-g[" + moved);
  if (!closings_.contains(loop)) {
    Exit exit;
    for (const char last : cells::text) {
      const std::string left = "p"s + last;
      for (const char c : cells::slots)
        machine_.start(loop, left + "-g[" + c + 's').runTo(left + c + "-g[s", loop);
      exit = machine_.start(loop, left + "-g[").runTo("[*" + left, exit);
    }
    closings_[loop] = *exit;
  }
  machine_.start(closings_[loop], "[*" + kept + moved);
}

/// Gives the label at which, by induction on the slots before it, the machine comes to `name`'s.
Label Subroutines::passOtherSlots(const std::string& name, const std::set<std::string>& names,
                                  Label entry) {
  const Label loop = machine_.start(entry, "d[f:#s").runTo("df:#[s");
  for (const std::string& other : names) {
    if (other != name)
      machine_.start(loop, "p[v=" + other + "#s").runTo("pv=" + other + "#[s", loop);
  }
  return loop;
}

Label Subroutines::copyNamed(const std::string& name, const std::set<std::string>& names,
                             Label entry) {
  const Label found = passOtherSlots(name, names, entry);
  Exit exit;
  for (const std::string& after : {'=' + name, '=' + name + "#s"}) {
    machine_.start(found, "p#[v" + after);
    copy("p", after);
    exit = machine_.runTo("[*p#v" + after + "#v", exit);
  }
  return *exit;
}

Label Subroutines::removeNamed(const std::string& name, const std::set<std::string>& names,
                               Label entry) {
  const Label found = passOtherSlots(name, names, entry);
  Exit exit;
  for (const char last : cells::text) {
    const std::string left = "p"s + last + '#';
    machine_.start(found, left + "[v=" + name + "#s");
    closeGap(left, "s");
    exit = machine_.runTo("[*" + left + 's', exit);
  }
  return *exit;
}

Label Subroutines::copyFirst(Label entry) {
  machine_.start(entry, "d[f:#v#s");
  copy("df:", "#s");
  return machine_.runTo("[*df:#v#s#v");
}

Label Subroutines::removeFirst(Label entry) {
  Exit exit;
  for (const char last : cells::data) {
    machine_.start(entry, "d[f:#v"s + last + "#s");
    closeGap("df:#", "s");
    exit = machine_.runTo("[*df:#s", exit);
  }
  return *exit;
}

Label Subroutines::operate(listmachine::Operator op, Label entry) {
  switch (op) {
    case listmachine::Operator::Head: return head(entry);
    case listmachine::Operator::Tail: return tail(entry);
    case listmachine::Operator::Atom: return atom(entry);
    case listmachine::Operator::Cons: return cons(entry);
    case listmachine::Operator::Equal: break;
  }
  return equal(entry);
}

/// If the last slot holds an atom, the machine is undefined. Otherwise it comes to `df:s#-m[…` at
/// one of the two labels given, where m is the first element with `<` and `>` for its parentheses.
std::array<Label, 2> Subroutines::passFirstElement(Label entry) {
  machine_.start(entry, "d[f:s#()").runToUndefined();
  Exit pastName;
  for (const char c : cells::name) {
    machine_.start(entry, "d[f:s#"s + c + 'n').runToUndefined();
    for (const char end : {',', '.', ')'}) {
      machine_.start(entry, "d[f:s#("s + c + 'n' + end + 'v');
      pastName = machine_.runTo("df:s#-"s + c + "n[" + end + 'v', pastName);
    }
  }
  // The invariant: each `)` that the head has passed is marked, and so is its partner. So the next
  // one's partner is the nearest `(`, and that is the element's own just when it follows the gap.
  const Label loop = machine_.start(entry, "d[f:s#((v").runTo("df:s#-([v");
  for (const char c : std::string(cells::marked) + '(') {
    machine_.start(loop, "o["s + c + 'r').runTo("o"s + c + "[r", loop);
    machine_.start(loop, "o"s + c + "(m[)r").runTo("o"s + c + "<m>[r", loop);
  }
  return {*pastName, machine_.start(loop, "o-(m[)r").runTo("o-<m>[r")};
}

Label Subroutines::head(Label entry) {
  Exit loop;
  for (const Label passed : passFirstElement(entry)) {
    for (const char end : {',', '.', ')'})
      loop = machine_.start(passed, "df:s#-m["s + end + 'v').runTo("df:s#-m]", loop);
  }
  // By induction on m, the head goes back to the gap and the element is spelled as it was.
  for (const char c : cells::marked) {
    const char unmarked = c == '<' ? '(' : c == '>' ? ')' : c;
    machine_.start(*loop, "o"s + c + "]r").runTo("o]"s + unmarked + 'r', loop);
  }
  Exit exit;
  for (const char c : cells::data) {
    machine_.start(*loop, "df:s#-]"s + c + 'v');
    closeGap("df:s#"s + c, "v");
    exit = machine_.runTo("[*df:s#"s + c + 'v', exit);
  }
  return *exit;
}

Label Subroutines::tail(Label entry) {
  Exit exit;
  for (const Label passed : passFirstElement(entry)) {
    const auto gives = [&](const std::string& list, const char* kept, const char* moved) {
      machine_.start(passed, "df:s#-" + list);
      closeGap("df:s#"s + kept, moved);
      exit = machine_.runTo("[*df:s#"s + kept + moved, exit);
    };
    gives("m[.n)", "", "n");
    for (const char last : cells::marked) {
      gives("m"s + last + "[,v", "(", "v");
      gives(last + "[)"s, "(", ")");
      for (const char c : cells::marked) gives("m"s + c + last + "[)", "(", ")");
    }
  }
  return *exit;
}

Label Subroutines::atom(Label entry) {
  const Label exit = machine_.start(entry, "d[f:s#()").runTo("[*df:s#T");
  for (const char c : cells::name) machine_.start(entry, "d[f:s#n"s + c).runTo("[*df:s#T", exit);
  for (const char c : cells::data) {
    if (c != '(') machine_.start(entry, "d[f:s#v"s + c + ')').runTo("[*df:s#()", exit);
  }
  return exit;
}

Label Subroutines::cons(Label entry) {
  const Label exit = machine_.start(entry, "d[f:s##a#()").runTo("[*df:s#(a)");
  for (const char c : cells::name)
    machine_.start(entry, "d[f:s##a#"s + c + 'n').runTo("[*df:s#(a."s + c + "n)", exit);
  for (const char c : cells::data) {
    if (c == ')') continue;
    machine_.start(entry, "d[f:s##a#("s + c + 'b');
    closeGap("df:s#(a,", c + "b"s);
    machine_.runTo("[*df:s#(a,"s + c + 'b', exit);
  }
  return exit;
}

/// By induction on b, the machine goes from `p#ag#b]` to the truth of a = b.
Label Subroutines::equal(Label entry) {
  const Label loop = machine_.start(entry, "d[f:s#a#b").runTo("df:s#ag#b]");
  const Label exit = machine_.start(loop, "p#g#]").runTo("[*p#T");
  for (const char c : cells::data) {
    machine_.start(loop, "p#a"s + c + "g#]").runTo("[*p#()", exit);
    machine_.start(loop, "p#g#b"s + c + ']').runTo("[*p#()", exit);
    for (const char other : cells::data) {
      machine_.start(loop, "p#a"s + other + "g#b" + c + ']');
      machine_.runTo(other == c ? "p#ag#b]" : "[*p#()", other == c ? loop : exit);
    }
  }
  return exit;
}

}  // namespace ctchain::chain
