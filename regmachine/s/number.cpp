#include "regmachine/s/number.hpp"

#include <fmt/core.h>

#include <cmath>
#include <unordered_map>

#include "core/limits.hpp"
#include "core/natural/form.hpp"
#include "core/run/budget.hpp"
#include "regmachine/s/names.hpp"
#include "regmachine/s/parse_file.hpp"
#include "regmachine/s/print.hpp"

namespace ctchain::slang {
namespace {

using Kind = Statement::Kind;

Natural coupled(const Natural& x, const Natural& y) { return pair(y, x) - 1; }
Natural leftOf(const Natural& z) { return second(z + 1); }
Natural rightOf(const Natural& z) { return first(z + 1); }

/// Sieves twice as far whenever it runs out.
class Primes {
 public:
  std::uint32_t operator[](std::size_t index) {
    while (found_.size() <= index) {
      std::vector<bool> isComposite(bound_ *= 2);
      found_.clear();
      for (std::uint64_t number = 2; number < bound_; ++number) {
        if (isComposite[number]) continue;
        poll(bound_ / number / 256 + 1);
        found_.push_back(static_cast<std::uint32_t>(number));
        for (std::uint64_t multiple = number * number; multiple < bound_; multiple += number)
          isComposite[multiple] = true;
      }
    }
    return found_[index];
  }

 private:
  std::vector<std::uint32_t> found_;
  std::size_t bound_ = 64;
};

/// From 0, in the order Y, X1, Z1, X2, Z2, ...
std::optional<Natural> positionOf(const std::string& name) {
  if (name == "Y1") return Natural();
  if (subscriptOf(name, 'X').value_or(0) == 0 && subscriptOf(name, 'Z').value_or(0) == 0)
    return std::nullopt;
  return fromDecimal(name.substr(1)) * 2 - (name.front() == 'X' ? 1 : 0);
}

std::string variableAt(const Natural& position) {
  if (position.isZero()) return "Y";
  const Natural subscript = (position + 1) / 2;
  return (position.isOdd() ? "X" : "Z") +
         (subscript == 1 ? "" : natural::toMpz(subscript).get_str());
}

std::string labelAt(const Natural& position) {
  const auto label = LabelName{static_cast<std::uint32_t>(position.small())};
  if (position <= UINT32_MAX && labelNamed(canonicalName(toString(label))) == label)
    return toString(label);
  throw Exhausted(Resource::Size,
                  fmt::format("the program has label number {}, which is too large to hold",
                              abbreviate(position)));
}

std::optional<std::vector<Natural>> instructionNumbers(const Definition& program) {
  const std::vector<Statement>& statements = program.statements;
  std::unordered_map<LabelName, std::size_t> firstWith;
  for (std::size_t index = 0; index < statements.size(); ++index)
    firstWith.try_emplace(statements[index].label, index);
  std::vector<Natural> numbers;
  for (const Statement& statement : statements) {
    poll();
    const bool jumps =
        statement.kind == Kind::IfNonZero && statement.term.kind == Term::Kind::Variable;
    if (!jumps && statement.kind > Kind::Dummy) return std::nullopt;
    const auto position = positionOf(
        program.variables[indexOf(jumps ? statement.term.variable : statement.variable)]);
    if (!position) return std::nullopt;
    std::uint64_t kind = statement.kind == Kind::Dummy       ? 0
                         : statement.kind == Kind::Increment ? 1
                                                             : 2;
    if (jumps) {
      const std::size_t meant =
          firstWith.try_emplace(statement.target, statements.size()).first->second;
      if (statement.target == unlabelled || meant != statement.to) return std::nullopt;
      kind += indexOf(statement.target);
    }
    numbers.push_back(coupled(indexOf(statement.label), coupled(kind, *position)));
  }
  return numbers;
}

// Factors of about the same size multiply fastest.
Natural productOf(std::span<const Natural> exponents, std::size_t from, Primes& primes) {
  if (exponents.size() <= 1) return exponents.empty() ? 1 : power(primes[from], exponents.front());
  const std::size_t half = exponents.size() / 2;
  return productOf(exponents.first(half), from, primes) *
         productOf(exponents.subspan(half), from + half, primes);
}

// A power of 2 takes no room, but the other factors must be written out.
Natural numberOfList(std::span<const Natural> numbers) {
  if (numbers.empty()) return 0;
  Primes primes;
  double bits = 0;
  for (std::size_t index = 1; index < numbers.size(); ++index) {
    const Natural& number = numbers[index];
    bits += number.isSmall() ? static_cast<double>(number.small()) * std::log2(primes[index])
                             : HUGE_VAL;
    if (bits <= maxDenseBits) continue;
    throw Exhausted(Resource::Size, fmt::format("the number is too large to hold: with the factor "
                                                "{}^{} for instruction {}, it has over {} bits",
                                                primes[index],
                                                number.isSmall() ? toString(number)
                                                                 : "(" + abbreviate(number) + ")",
                                                index + 1, maxDenseBits));
  }
  return (productOf(numbers.subspan(1), 1, primes) << numbers.front()) - 1;
}

std::string instructionNumbered(const Natural& number) {
  const Natural label = leftOf(number);
  const Natural kind = leftOf(rightOf(number));
  const std::string margin = label.isZero() ? "" : "[" + labelAt(label) + "]";
  constexpr const char* forms[] = {"{0:3} {1} ← {1}\n", "{0:3} {1} ← {1} + 1\n",
                                   "{0:3} {1} ← {1} - 1\n", "{0:3} IF {1} ≠ 0 GOTO {2}\n"};
  return fmt::format(fmt::runtime(forms[kind > 2 ? 3 : kind.small()]), margin,
                     variableAt(rightOf(rightOf(number))), kind > 2 ? labelAt(kind - 2) : "");
}

}  // namespace

std::optional<Natural> numberAsWritten(const Source& source) {
  Warnings ignored;
  const Definition program = parseFile(source, ignored).program;
  const std::optional<std::vector<Natural>> numbers = instructionNumbers(program);
  if (!numbers) return std::nullopt;
  if (!numbers->empty() && numbers->back().isZero()) {
    throw InputError(source, program.statements.back().span,
                     "a program that ends in an unlabelled Y ← Y has no number of its own",
                     "leave this instruction out, or give it a label");
  }
  return numberOfList(*numbers);
}

Natural numberOf(const Program& program) {
  return numberAsWritten(Source("the expanded program", print(program))).value();
}

std::string programNumbered(const Natural& number) {
  const Natural product = number + 1;
  if (product == 1) return {};
  std::string text = instructionNumbered(second(product));
  mpz_class rest = natural::toMpz(first(product) * 2 + 1);
  const std::string idle = instructionNumbered(0);
  Primes primes;
  for (std::size_t index = 1; rest != 1; ++index) {
    if (index == maxProgramSize) {
      throw Exhausted(Resource::Size, fmt::format("the program has over {} instructions, as the "
                                                  "number plus 1 has a prime factor above {}",
                                                  maxProgramSize, primes[index - 1]));
    }
    poll(mpz_size(rest.get_mpz_t()) / 64 + 1);
    if (mpz_divisible_ui_p(rest.get_mpz_t(), primes[index]) == 0) {
      text += idle;
    } else {
      text += instructionNumbered(
          mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(primes[index]).get_mpz_t()));
    }
  }
  return text;
}

}  // namespace ctchain::slang
