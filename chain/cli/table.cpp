#include "chain/cli/table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text/utf8.hpp"

namespace ctchain::cli {

std::string layOut(const std::vector<Column>& columns, const std::vector<Row>& rows) {
  std::vector<std::size_t> widths;
  Row titles;
  Row rules;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    std::size_t width = displayWidth(columns[i].title);
    for (const Row& row : rows) width = std::max(width, displayWidth(row[i].text));
    widths.push_back(width);
    titles.push_back({columns[i].title, Ink::Bold});
    rules.push_back({fmt::format("{:─<{}}", "", width), Ink::Faint});
  }
  const auto line = [&](const Row& row) {
    std::string text;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - displayWidth(row[i].text), ' ');
      const std::string entry = inked(row[i].ink, row[i].text);
      text += "  ";
      text += columns[i].align == Align::Right ? padding + entry : entry + padding;
    }
    return text.substr(0, text.find_last_not_of(' ') + 1) + "\n";
  };
  std::string text = line(titles) + line(rules);
  for (const Row& row : rows) text += line(row);
  return text;
}

Entry marked(Status status, std::string_view verdict) {
  if (status == Status::Success) return {fmt::format("✓ {}", verdict), Ink::Good};
  if (status == Status::Failure) return {fmt::format("✗ {}", verdict), Ink::Bad};
  return {fmt::format("? {}", verdict), Ink::Doubtful};
}

std::string verdictLine(const Entry& verdict, const std::string& detail) {
  return fmt::format("{}: {}\n", inked(verdict.ink, verdict.text), printable(detail));
}

std::string duration(double seconds) {
  if (seconds < 0.0001) return "< 0.1 ms";
  if (seconds < 0.00995) return fmt::format("{:.1f} ms", seconds * 1000);
  if (seconds < 0.9995) return fmt::format("{:.0f} ms", seconds * 1000);
  return fmt::format("{:.2f} s", seconds);
}

}  // namespace ctchain::cli
