#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "turing/formats/acceptance.hpp"
#include "turing/formats/read.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

constexpr std::size_t maxStates = 26;
constexpr std::size_t maxDigits = 10;

std::string nameOf(std::size_t state) { return {static_cast<char>('A' + state)}; }

class BbchallengeReader {
 public:
  explicit BbchallengeReader(const Source& source) : source_(source) {}

  Imported read() {
    const std::vector<std::string_view> rows = split();
    symbols_ = rows.front().size() / 3;
    if (symbols_ > maxDigits) fail(rows.front(), "a machine can have at most 10 symbols");
    for (std::size_t symbol = 0; symbol < std::max<std::size_t>(symbols_, 2); ++symbol) {
      rules_.alphabet.push_back(std::to_string(symbol));
    }
    for (std::size_t state = 0; state < rows.size(); ++state) {
      const State added = rules_.addState(nameOf(state));
      rules_[added].otherwise.weight = 1;  // the site counts the undefined transition as a step
    }
    for (std::size_t state = 0; state < rows.size(); ++state) readRow(state, rows[state]);
    markAcceptingByName(rules_);
    return tabulate(rules_, Format::Bbchallenge);
  }

 private:
  [[noreturn]] void fail(std::string_view where, std::string message) const {
    throw InputError(source_, spanOf(source_, where), std::move(message),
                     "a machine in bbchallenge's form looks like 1RB1LB_1LA---");
  }

  std::vector<std::string_view> split() const {
    const std::vector<std::string_view> words = splitWords(source_.text(), 2);
    if (words.empty()) fail(source_.text(), "expected a machine");
    if (words.size() > 1) fail(words[1], "a file holds one machine, but here is more");
    std::vector<std::string_view> rows;
    for (std::string_view rest = words[0];; rest.remove_prefix(rows.back().size() + 1)) {
      rows.push_back(rest.substr(0, rest.find('_')));
      if (rows.size() > maxStates) fail(rest, "a machine can have at most 26 states");
      if (rows.back().size() == rest.size()) return rows;
    }
  }

  void readRow(std::size_t state, std::string_view row) {
    if (row.empty() || row.size() % 3 != 0) {
      fail(row, fmt::format("state {} needs three characters for each symbol", nameOf(state)));
    }
    if (row.size() != 3 * symbols_) {
      fail(row, fmt::format("state {} has {} transitions, but state A has {}", nameOf(state),
                            row.size() / 3, symbols_));
    }
    for (std::size_t symbol = 0; symbol < symbols_; ++symbol) {
      const std::string_view triple = row.substr(3 * symbol, 3);
      if (triple == "---") continue;
      const Transition transition = readTriple(triple);
      rules_.rows[state].rules.push_back({idAt<Symbol>(symbol), transition});
    }
  }

  Transition readTriple(std::string_view triple) {
    const auto upper = [&](std::size_t at) {
      return std::toupper(static_cast<unsigned char>(triple[at]));
    };
    const auto write = static_cast<std::size_t>(triple[0] - '0');
    if (write >= rules_.alphabet.size()) {
      fail(triple.substr(0, 1),
           fmt::format("expected a symbol from 0 to {}", rules_.alphabet.size() - 1));
    }
    if (upper(1) != 'L' && upper(1) != 'R') fail(triple.substr(1, 1), "expected L or R");
    const auto next = static_cast<std::size_t>(upper(2) - 'A');
    if (next >= maxStates) fail(triple.substr(2), "expected a state from A to Z");
    return stepTo(stateNamed(nameOf(next)), idAt<Symbol>(write),
                  upper(1) == 'L' ? Move::Left : Move::Right);
  }

  // A letter past the last state halts.
  State stateNamed(const std::string& name) {
    for (std::size_t state = 0; state < rules_.rows.size(); ++state) {
      if (rules_.rows[state].name == name) return idAt<State>(state);
    }
    return rules_.addState(name);
  }

  const Source& source_;
  std::size_t symbols_ = 0;
  Rules rules_;
};

}  // namespace

Imported readBbchallenge(const Source& source) { return BbchallengeReader(source).read(); }

}  // namespace ctchain::turing
