#include "turing/formats/state_lines.hpp"

#include <algorithm>
#include <unordered_map>

#include "core/run/budget.hpp"
#include "turing/formats/reading.hpp"

namespace ctchain::turing {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

std::string_view trimmed(std::string_view text, std::string_view characters = " \t") {
  text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

class StateFinder {
 public:
  StateFinder(const Source& source, const Machine& machine)
      : source_(source), ranks_(machine.size(), nowhere) {
    lines_.instructions.resize(machine.size());
    for (std::uint32_t state = 0; state < machine.size(); ++state) {
      poll();
      states_.emplace(machine.nameOf(state), state);
    }
  }

  Lines find(Format format) && {
    const std::string_view text = trimmed(source_.text(), " \t\n");
    if (format == Format::Bbchallenge) {
      inRows(text);
    } else if (text.starts_with('<')) {
      afterEach(text, " name=\"", '"');
      afterEach(text, "<name>", '<');
    } else if (format == Format::Automatarium) {
      afterEach(text, R"("name": ")", '"');
      afterEach(text, R"("name":")", '"');
      byIds(text.substr(std::min(text.find(R"("states")"), text.size())));
    } else {
      for (std::string_view rest = source_.text(); !rest.empty(); poll()) {
        format == Format::Yaml ? inYaml(takeLine(rest)) : inRule(takeLine(rest));
      }
    }
    return std::move(lines_);
  }

 private:
  // Of the places that name a state, the first of the lowest rank is taken.
  void offer(std::string_view name, std::string_view marked, std::size_t rank = 0) {
    const auto found = states_.find(std::string(name));
    if (found == states_.end() || rank >= ranks_[found->second]) return;
    ranks_[found->second] = rank;
    lines_.instructions[found->second] = {spanOf(source_, marked)};
  }

  // The rows have no names.
  void inRows(std::string_view text) {
    for (std::size_t state = 0; state < ranks_.size() && !text.empty(); ++state) {
      const std::string_view row = text.substr(0, text.find('_'));
      lines_.instructions[state] = {spanOf(source_, row)};
      text.remove_prefix(std::min(row.size() + 1, text.size()));
    }
  }

  void afterEach(std::string_view text, std::string_view opener, char closer) {
    for (std::size_t at = 0; (at = text.find(opener)) != nowhere; poll()) {
      text.remove_prefix(at + opener.size());
      const std::string_view name = text.substr(0, text.find(closer));
      offer(name, name);
      text.remove_prefix(name.size());
    }
  }

  // A state with no name of its own is called by a prefix and its id.
  void byIds(std::string_view text) {
    constexpr std::string_view digits = "0123456789";
    constexpr std::string_view key = R"("id":)";
    std::unordered_map<std::string_view, std::string_view> namesById;
    for (const auto& [name, state] : states_) {
      if (ranks_[state] == nowhere)
        namesById.emplace(std::string_view(name).substr(name.find_last_not_of(digits) + 1), name);
    }
    for (std::size_t at = 0; (at = text.find(key)) != nowhere; poll()) {
      text = trimmed(text.substr(at + key.size()));
      const std::string_view id = text.substr(0, text.find_first_not_of(digits));
      if (const auto found = namesById.find(id); found != namesById.end()) offer(found->second, id);
    }
  }

  // A symbol may have a state's name, but is indented further. The file's own keys are not at all.
  void inYaml(std::string_view line) {
    const std::size_t indent = line.find_first_not_of(' ');
    const std::size_t colon = line.find(':');
    if (indent == 0 || colon == nowhere) return;
    const std::string_view name = trimmed(line.substr(0, colon), " \"'");
    offer(name, name, indent);
  }

  // Most tables begin a rule with its state, perhaps as `δ(q, a)`. Headers name states too.
  void inRule(std::string_view line) {
    const std::string_view rule = trimmed(line.substr(0, line.find(';')));
    if (rule.starts_with("//") || rule.starts_with('#')) return;
    offer(rule.substr(0, rule.find_first_of(" \t")), rule);
    constexpr std::string_view separators = " \t,()|\"";
    std::string_view rest = rule.starts_with("δ(") ? rule.substr(rule.find('(')) : rule;
    for (std::size_t rank = 0; !(rest = trimmed(rest, separators)).empty(); ++rank) {
      const std::string_view word = rest.substr(0, rest.find_first_of(separators));
      offer(word, rule, rank);
      rest.remove_prefix(word.size());
    }
  }

  const Source& source_;
  std::unordered_map<std::string, std::uint32_t> states_;
  std::vector<std::size_t> ranks_;
  Lines lines_{.keepsNames = true};
};

}  // namespace

Lines linesOfStates(const Source& source, const Machine& machine) {
  return StateFinder(source, machine).find(*machine.conventions().format);
}

}  // namespace ctchain::turing
