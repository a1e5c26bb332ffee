#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "core/run/budget.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"
#include "turing/model/multitape_text.hpp"
#include "turing/model/rules.hpp"

namespace ctchain::turing {
namespace {

std::string spell(std::string_view name) {
  std::string escaped;
  for (std::size_t at = 0; at < name.size();) {
    const std::size_t begin = at;
    const char32_t character = nextCharacter(name, at);
    const bool isSafe = plainCharacter(character) == character && !isControl(character) &&
                        character >= ' ' && character != '"' && character != '\\';
    for (const char byte : name.substr(begin, at - begin)) {
      escaped += isSafe ? std::string{byte} : fmt::format("\\x{:02X}", std::uint8_t(byte));
    }
  }
  const bool isBare = !name.empty() && name != "any" && name != "not" &&
                      escaped.find_first_of(" ,:/(){}\\") == std::string::npos &&
                      name.find("->") == name.npos && name.find("→") == name.npos;
  return isBare ? escaped : '"' + escaped + '"';
}

std::string printSet(const SymbolSet& set, const Alphabet& alphabet) {
  if (set.isAny()) return "any";
  std::string names;
  for (const Symbol symbol : set.listed) {
    names += (names.empty() ? "" : " ") + spell(alphabet[indexOf(symbol)]);
  }
  return (set.isNegated ? "not " : "") + (set.listed.size() == 1 ? names : "(" + names + ")");
}

std::string printSettings(const Multitape& machine, const std::vector<std::string>& names) {
  std::string text = fmt::format("machine\ntapes {}\n", machine.tapeCount);
  if (machine.oneWayTapes > 0) text += fmt::format("one-way {}\n", machine.oneWayTapes);
  if (machine.layout.tapes > 0) text += fmt::format("inputs {}\n", machine.layout.tapes);
  if (machine.layout.walls > 0) text += fmt::format("walls {}\n", machine.layout.walls);
  if (machine.layout.isJoined) text += "joined\n";
  if (machine.starMarksHead()) text += "star\n";
  text += fmt::format("blank {}\nsymbols", spell(machine.alphabet.front()));
  for (std::size_t index = 1; index < machine.isNamed.size(); ++index) {
    if (machine.isNamed[index]) text += " " + spell(machine.alphabet[index]);
  }
  text += fmt::format("\nstart {}\n", spell(names[indexOf(machine.start)]));
  if (machine.decides) {
    std::vector<std::string> accepting;
    for (std::size_t state = 0; state < names.size(); ++state) {
      if (machine.rows[state].accepting) accepting.push_back(" " + spell(names[state]));
    }
    std::ranges::sort(accepting);
    text += fmt::format("accept{}\n", fmt::join(accepting, ""));
  }
  if (machine.tape) text += fmt::format("input {}\n", spell(*machine.tape));
  return text;
}

}  // namespace

std::string printRule(const Multitape& machine, const MultiRule& rule) {
  std::string text;
  for (const auto& [read, write, move] : rule.tapes) {
    text += (text.empty() ? "" : ", ") + printSet(read, machine.alphabet);
    if (write != Imported::keep) text += "/" + spell(machine.alphabet[indexOf(write)]);
    text += {' ', letterOf(move)};
  }
  return rule.rank == 0 ? text : fmt::format("{} rank {}", text, rule.rank);
}

std::string printRules(const Multitape& machine, State state) {
  std::string rules;
  for (const MultiRule& rule : machine[state].rules) {
    poll();
    rules += fmt::format("{}  {} → {}", rules.empty() ? "" : ";", printRule(machine, rule),
                         machine[rule.next].name);
  }
  return machine[state].name + ":" + (rules.empty() ? "  halt" : rules);
}

std::vector<std::string> distinctNamesOf(const Multitape& machine) {
  std::vector<std::string> names;
  std::unordered_set<std::string> taken;
  for (const MultiRow& row : machine.rows) {
    std::string& name = names.emplace_back(row.name);
    for (poll(); !taken.insert(name).second; poll()) name += '\'';
  }
  return names;
}

std::string print(const Multitape& machine) {
  const std::vector<std::string> names = distinctNamesOf(machine);
  std::string text = printSettings(machine, names) + "\n";
  for (std::size_t state = 0; state < names.size(); ++state) {
    for (const MultiRule& rule : machine.rows[state].rules) {
      poll();
      text += fmt::format("{} -> {}: {}\n", spell(names[state]), spell(names[indexOf(rule.next)]),
                          printRule(machine, rule));
    }
  }
  return text;
}

}  // namespace ctchain::turing
