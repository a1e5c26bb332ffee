#include "theory/mu/print.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/natural/form.hpp"
#include "core/run/budget.hpp"
#include "core/run/deep.hpp"
#include "core/text/utf8.hpp"
#include "theory/mu/notation.hpp"

namespace ctchain::mu {
namespace {

/// In the order of Form, for each Family. {0} and {1} are a projection's i and n.
constexpr const char* words[2][7] = {{"", "s", "id_{0}^{1}", "", "Cn[", "Pr[", "Mn["},
                                     {"", "succ", "pi[{1}; {0}]", "", "chi[", "rho[", "mu["}};

class Printer {
 public:
  /// It stops soon after `limit` bytes.
  Printer(const Program& program, std::size_t limit) : program_(program), limit_(limit) {}

  void append(ExpressionId id) {
    poll();
    const Expression& expression = program_[id];
    if (expression.form == Form::Constant) text += constant(expression.constant);
    if (expression.form == Form::Name) text += nameOf(expression.index);
    text += fmt::format(fmt::runtime(words[indexOf(program_.family)][indexOf(expression.form)]),
                        expression.index + 1, expression.count);
    for (std::size_t index = 0; index < expression.operands.size() && text.size() < limit_;
         ++index) {
      if (index > 0) text += index == 1 && program_.family == Family::First ? "; " : ", ";
      deeper([&] { append(expression.operands[index]); });
    }
    if (!expression.operands.empty()) text += ']';
  }

  const std::string& nameOf(std::size_t definition) const {
    return definition < names.size() ? names[definition] : program_.definitions[definition].name;
  }

  std::string text;
  /// Of the first definitions, where they differ from their own.
  std::vector<std::string> names;

 private:
  std::string constant(const Natural& value) const {
    return limit_ == SIZE_MAX ? natural::toMpz(value).get_str() : ctchain::abbreviate(value);
  }

  const Program& program_;
  std::size_t limit_;
};

// Such a name would hide the word from the definitions after it.
bool isPrintedWord(Family family, const std::string& name) {
  if (name.starts_with("id_") && builtIn(name)) return family == Family::Last;
  return std::ranges::any_of(words[indexOf(family)], [&](std::string_view word) {
    return word.substr(0, word.find('[')) == name;
  });
}

}  // namespace

std::string print(const Program& program) {
  std::set<std::string> taken;
  for (const Definition& definition : program.definitions) taken.insert(definition.name);
  Printer printer(program, SIZE_MAX);
  for (const auto& [name, body, arity] : program.definitions) {
    std::string& shown = printer.names.emplace_back(name);
    while (isPrintedWord(program.family, name) && taken.contains(shown)) shown += '\'';
    taken.insert(shown);
    printer.text += shown;
    if (arity.takesMore != program[body].arity.takesMore)
      printer.text += fmt::format("({})", arity.least);
    printer.text += " = ";
    printer.append(body);
    printer.text += '\n';
  }
  return std::move(printer.text);
}

std::string abbreviate(const Program& program, ExpressionId id) {
  constexpr std::size_t enough = 300;
  Printer printer(program, enough);
  printer.append(id);
  return shorten(printer.text);
}

}  // namespace ctchain::mu
