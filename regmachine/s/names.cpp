#include "regmachine/s/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <numeric>
#include <tuple>
#include <unordered_set>

#include "core/flow/parse_control.hpp"
#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::slang {
namespace {

constexpr std::string_view labelLetters = "ABCDE";
constexpr std::uint32_t letterCount = labelLetters.size();
constexpr std::uint32_t maxSubscript = 100'000'000;
constexpr const char* output = "Y1";

bool isNumeral(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool isTextbookLocal(const std::string& name) {
  const std::uint32_t subscript = subscriptOf(name, 'Z').value_or(0);
  return subscript >= 1 && subscript < maxSubscript;
}

void nameFreshLocals(std::vector<std::string>& names) {
  const std::unordered_set<std::string> taken(names.begin(), names.end());
  std::uint32_t subscript = 0;
  for (std::string& name : names) {
    if (!name.empty()) continue;
    do {
      poll();
      name = fmt::format("Z{}", ++subscript);
    } while (taken.contains(name));
  }
}

// The subscript 1 is left out where no other variable has the same letter.
void shortenLoneNames(std::vector<std::string>& names) {
  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    const auto hasLetter = [&](const std::string& name) {
      return subscriptOf(name, letter).has_value();
    };
    const auto first = std::ranges::find(names, std::string{letter, '1'});
    if (first != names.end() && (letter == 'Y' || std::ranges::count_if(names, hasLetter) == 1)) {
      first->pop_back();
    }
  }
}

void addMissingVariables(Program& program) {
  std::vector<std::string>& names = program.variables;
  const std::unordered_set<std::string> taken(names.begin(), names.end());
  for (const std::string& name : names) {
    program.inputCount =
        std::max<std::size_t>(program.inputCount, subscriptOf(name, 'X').value_or(0));
  }
  for (std::size_t subscript = 1; subscript <= program.inputCount; ++subscript) {
    if (std::string name = fmt::format("X{}", subscript); !taken.contains(name)) {
      names.push_back(std::move(name));
    }
  }
  if (!taken.contains(output)) names.emplace_back(output);
}

// Inputs, Y and the Zs by their subscripts, then other names in the order of the alphabet.
void sortVariables(Program& program) {
  using Key = std::tuple<int, std::uint32_t, std::string, std::uint32_t>;
  std::vector<Key> keys;
  for (std::string& name : program.variables) {
    poll();
    const int rank = subscriptOf(name, 'X')  ? 0
                     : name == output        ? 1
                     : isTextbookLocal(name) ? 2
                                             : 3;
    const std::uint32_t subscript = rank == 3 ? 0 : *subscriptOf(name, name.front());
    keys.emplace_back(rank, subscript, std::move(name), keys.size());
  }
  std::ranges::sort(keys);
  std::vector<flow::Variable> movedTo(keys.size());
  for (std::size_t index = 0; index < keys.size(); ++index) {
    program.variables[index] = std::move(std::get<std::string>(keys[index]));
    movedTo[std::get<3>(keys[index])] = idAt<flow::Variable>(index);
  }
  for (Instruction& instruction : program.instructions) {
    instruction.variable = movedTo[indexOf(instruction.variable)];
  }
}

// Fresh labels avoid the letter E, which readers take for an exit.
void nameLabels(Program& program) {
  std::unordered_set<LabelName> taken;
  std::vector<bool> isTarget(program.instructions.size() + 1);
  for (Instruction& instruction : program.instructions) {
    poll();
    if (instruction.label != unlabelled && !taken.insert(instruction.label).second) {
      instruction.label = unlabelled;
    }
    if (instruction.op == Op::Branch) isTarget[indexOf(instruction.to)] = true;
  }
  std::uint32_t fresh = 0;
  for (std::size_t index = 0; index < program.instructions.size(); ++index) {
    LabelName& label = program.instructions[index].label;
    while (isTarget[index] && label == unlabelled) {
      poll();
      ++fresh;
      if (fresh % letterCount != 0 && !taken.contains(LabelName{fresh})) label = LabelName{fresh};
    }
  }
  std::uint32_t exit = letterCount;
  while (taken.contains(LabelName{exit})) exit += letterCount;
  program.exit = LabelName{exit};
}

}  // namespace

std::string canonicalName(std::string_view word) {
  std::string name = toUpper(word);
  if (name.empty() || name.front() < 'A' || name.front() > 'Z') return name;
  if (name.size() == 1) return name + '1';
  const std::string_view digits = std::string_view(name).substr(name[1] == '_' ? 2 : 1);
  if (!isNumeral(digits)) return name;
  const std::size_t zeros = std::min(digits.find_first_not_of('0'), digits.size() - 1);
  return name.front() + std::string(digits.substr(zeros));
}

std::optional<std::uint32_t> subscriptOf(std::string_view name, char letter) {
  if (!name.starts_with(letter) || !isNumeral(name.substr(1))) return std::nullopt;
  std::uint32_t subscript = std::numeric_limits<std::uint32_t>::max();
  std::from_chars(name.begin() + 1, name.end(), subscript);
  return subscript;
}

std::string shownName(const std::string& name) {
  const bool hasDefaultSubscript = name.size() == 2 && name[1] == '1' && !isDigit(name[0]);
  return hasDefaultSubscript ? name.substr(0, 1) : shorten(name);
}

std::string withLatinLetters(std::string_view name) {
  constexpr std::u32string_view twins = U"АВСЕНІЈКМОРЅТХУҮΑΒΕΗΙΚΜΝΟΡΤΧΥΖ";
  constexpr std::u32string_view latin = U"ABCEHIJKMOPSTXYYABEHIKMNOPTXYZ";
  std::string word;
  for (std::size_t at = 0; at < name.size();) {
    const char32_t character = nextCharacter(name, at);
    const std::size_t found = twins.find(character);
    appendCharacter(word, found == std::u32string_view::npos ? character : latin[found]);
  }
  return canonicalName(word);
}

std::optional<std::string> faultInVariable(const std::string& name) {
  if (flow::isControlWord(name)) return name + " is a keyword, so it cannot be a variable";
  const std::uint32_t subscript = subscriptOf(name, 'X').value_or(1);
  if (subscript == 0) return "there is no X0: the first input is X1";
  if (subscript > maxInputs) return fmt::format("a program has at most {} inputs", maxInputs);
  return std::nullopt;
}

LabelName labelNamed(std::string_view name) {
  for (std::uint32_t letter = 0; letter < letterCount; ++letter) {
    const std::uint32_t subscript = subscriptOf(name, labelLetters[letter]).value_or(0);
    if (subscript >= 1 && subscript < maxSubscript) {
      return LabelName{(subscript - 1) * letterCount + letter + 1};
    }
  }
  return unlabelled;
}

std::string toString(LabelName label) {
  const std::uint32_t position = indexOf(label) - 1;
  const std::string letter(1, labelLetters[position % letterCount]);
  return position < letterCount ? letter : letter + std::to_string(position / letterCount + 1);
}

Program withNames(Program draft) {
  nameFreshLocals(draft.variables);
  addMissingVariables(draft);
  sortVariables(draft);
  shortenLoneNames(draft.variables);
  nameLabels(draft);
  return draft;
}

std::vector<std::string> textbookVariables(const Program& program) {
  std::vector<std::string> names;
  for (const std::string& own : program.variables) {
    std::string name = canonicalName(own);
    const bool isLocal = names.size() > program.inputCount;
    names.push_back(isLocal && !isTextbookLocal(name) ? "" : std::move(name));
  }
  nameFreshLocals(names);
  shortenLoneNames(names);
  return names;
}

}  // namespace ctchain::slang
