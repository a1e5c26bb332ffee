// Tells the columns of a course's table apart. The moves are only moves and the symbols are single
// characters, and where that is not enough, the two columns of states share their names.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "core/run/budget.hpp"
#include "core/text/diagnostic.hpp"
#include "core/text/utf8.hpp"
#include "turing/formats/course_table.hpp"
#include "turing/formats/reading.hpp"
#include "turing/model/multitape.hpp"

namespace ctchain::turing::course {
namespace {

using Names = std::unordered_set<std::string_view>;

/// An order loses to one with no misfit only if it has so many.
constexpr std::size_t decisiveMisfits = 3;

struct Trial {
  Columns columns;
  /// How many rules cannot be read so, and the first field at fault.
  std::size_t faults = 0;
  std::string_view where;
  std::string why;
  /// The symbols that stand as next states, and the states that stand as written symbols.
  std::size_t misfits = 0;
  bool hasStart = false;
  bool entersEnding = false;
};

std::string wordsFor(std::string_view order) {
  constexpr const char* names[] = {"state", "read", "next", "write", "move"};
  std::string words;
  for (const char column : order) {
    words.append(words.empty() ? "" : " ").append(names[std::string_view("SRNWM").find(column)]);
  }
  return words;
}

Columns columnsFor(std::string_view order, const Fields& first) {
  Columns columns{std::string(order), first.size() / 3};
  const std::string_view moves = columns.field(first, 'M');
  if (columns.tapes == 1 && !moveNamed(moves) && moves.size() > 1 && moves.size() <= maxTapes &&
      std::ranges::all_of(moves, [](char move) { return moveNamed({&move, 1}).has_value(); })) {
    return {columns.order, moves.size(), true};
  }
  return columns;
}

// `0`, `1` and `→` are moves only beside `-1`, `+1` or `←`, and a column between the read symbol
// and the rest that never changes is more likely an arrow.
bool looksLikeMoves(const Names& moves, const Columns& columns) {
  if (columns.order[2] == 'M' && moves.size() == 1) return false;
  if (moves.contains("→") && !moves.contains("←")) return false;
  return (!moves.contains("0") && !moves.contains("1")) ||
         std::ranges::any_of(moves,
                             [](auto move) { return move.size() > 1 && move.back() == '1'; });
}

class Judge {
 public:
  Judge(const Text& text, std::string_view start) : text_(text), start_(start) {
    for (const Key key : {Key::Accept, Key::Final, Key::Reject, Key::Halt}) {
      for (const std::string_view name : text.valuesOf(key)) endings_.insert(name);
    }
    if (const Header* header = text.find(Key::Columns)) stated_ = orderNamedBy(header->values);
    if (stated_.empty() && (text.hasSets() || text.hasSections())) stated_ = morphettsOrder;
  }

  std::vector<Trial> trials() const {
    if (!stated_.empty()) return {judge(stated_)};
    std::vector<Trial> all;
    for (const char* order :
         {"SRNWM", "SRWMN", "SRWNM", "SRNMW", "SRMWN", "SRMNW", "SNRWM", "RSWNM"}) {
      all.push_back(judge(order));
    }
    return all;
  }

 private:
  std::pair<std::string_view, std::string> faultIn(const Line& rule, const Columns& columns) const {
    const std::size_t count = text_.rules.front().fields.size();
    if (rule.fields.size() != count) {
      return {rule.text, fmt::format("it has {} fields, but the first rule has {}",
                                     rule.fields.size(), count)};
    }
    for (const char column : columns.order) {
      const std::string_view whole = Columns{columns.order}.field(rule.fields, column);
      if (column == 'S' || column == 'N') {
        const std::string_view state = columns.field(rule.fields, column);
        if (stated_.empty() && isBlankGlyph(state)) return {state, "the blank is no state"};
        continue;
      }
      if (columns.isPacked && countCharacters(whole) != columns.tapes) {
        return {whole, fmt::format("this needs a character for each of {} tapes", columns.tapes)};
      }
      for (std::size_t tape = 0; tape < columns.tapes; ++tape) {
        const std::string_view field = columns.field(rule.fields, column, tape);
        if (column == 'M' && !moveNamed(field)) return {field, "this is not a move"};
        if (column != 'M' && !isOneCharacter(field)) return {field, "this is not one symbol"};
      }
    }
    return {};
  }

  Trial judge(std::string_view order) const {
    Trial trial{columnsFor(order, text_.rules.front().fields)};
    for (const Line& rule : text_.rules) {
      poll(rule.fields.size());
      auto [where, why] = faultIn(rule, trial.columns);
      if (why.empty() || trial.faults++ > 0) continue;
      trial.where = where;
      trial.why = std::move(why);
    }
    if (trial.faults == 0) weigh(trial);
    return trial;
  }

  void weigh(Trial& trial) const {
    const Columns& columns = trial.columns;
    Names states;
    Names symbols;
    Names moves;
    for (const Line& rule : text_.rules) {
      poll(rule.fields.size());
      states.insert(columns.field(rule.fields, 'S'));
      for (std::size_t tape = 0; tape < columns.tapes; ++tape) {
        symbols.insert(columns.field(rule.fields, 'R', tape));
        moves.insert(columns.field(rule.fields, 'M', tape));
      }
    }
    if (stated_.empty() && !looksLikeMoves(moves, columns)) {
      trial.faults = text_.rules.size();
      trial.where = columns.field(text_.rules.front().fields, 'M');
      trial.why = "this column does not look like moves";
    }
    trial.hasStart = states.contains(start_);
    states.insert(endings_.begin(), endings_.end());
    for (const Line& rule : text_.rules) {
      const std::string_view next = columns.field(rule.fields, 'N');
      const std::string_view write = columns.field(rule.fields, 'W');
      if (endings_.contains(next)) trial.entersEnding = true;
      if (symbols.contains(next) && !states.contains(next)) ++trial.misfits;
      if (states.contains(write) && !symbols.contains(write)) ++trial.misfits;
    }
  }

  const Text& text_;
  std::string_view start_;
  Names endings_;
  std::string stated_;
};

std::vector<Columns> survivorsOf(std::vector<Trial> trials) {
  std::erase_if(trials, [](const Trial& trial) { return trial.faults > 0; });
  const auto prefer = [&](auto isGood, auto isBad) {
    if (std::ranges::any_of(trials, isGood)) std::erase_if(trials, isBad);
  };
  for (const auto sign : {&Trial::hasStart, &Trial::entersEnding}) {
    prefer(sign, [&](const Trial& trial) { return !(trial.*sign); });
  }
  prefer([](const Trial& trial) { return trial.misfits == 0; },
         [](const Trial& trial) { return trial.misfits >= decisiveMisfits; });
  std::vector<Columns> possible;
  possible.reserve(trials.size());
  for (const Trial& trial : trials) possible.push_back(trial.columns);
  return possible;
}

}  // namespace

std::string_view Columns::field(const Fields& fields, char column, std::size_t tape) const {
  const auto isState = [](char which) { return which == 'S' || which == 'N'; };
  std::size_t at = 0;
  for (const char before : std::string_view(order).substr(0, order.find(column))) {
    at += isState(before) || isPacked ? 1 : tapes;
  }
  if (isState(column) || !isPacked) return fields[at + tape];
  std::size_t begin = 0;
  for (; tape > 0; --tape) nextCharacter(fields[at], begin);
  return fields[at].substr(begin, characterLength(fields[at], begin));
}

std::vector<Columns> possibleColumns(const Text& text, std::string_view start) {
  return survivorsOf(Judge(text, start).trials());
}

Columns columnsOf(const Text& text, std::string_view start, const Source& source) {
  const std::vector<Trial> trials = Judge(text, start).trials();
  const std::vector<Columns> possible = survivorsOf(trials);
  if (possible.size() == 1) return possible.front();
  if (possible.empty()) {
    const Trial& nearest = *std::ranges::min_element(trials, {}, &Trial::faults);
    throw InputError(source, spanOf(source, nearest.where),
                     fmt::format("no order of the columns fits every rule; as '{}', {}",
                                 wordsFor(nearest.columns.order), nearest.why));
  }
  throw InputError(source, spanOf(source, text.rules.front().text),
                   fmt::format("cannot tell the order of the columns: it may be '{}' or '{}'",
                               wordsFor(possible[0].order), wordsFor(possible[1].order)),
                   "add a header such as: columns: " + wordsFor(possible[0].order));
}

}  // namespace ctchain::turing::course
