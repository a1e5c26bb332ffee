// Tables for the terminal.
#pragma once

#include <string>
#include <vector>

#include "chain/cli/command.hpp"
#include "chain/cli/console.hpp"

namespace ctchain::cli {

enum class Align { Left, Right };

struct Column {
  std::string title;
  Align align = Align::Left;
};

struct Entry {
  std::string text;
  Ink ink = Ink::Plain;
};

using Row = std::vector<Entry>;

/// Indented, with a rule under the titles.
std::string layOut(const std::vector<Column>& columns, const std::vector<Row>& rows);

/// A verdict with the mark and colour of its status: `✓ agree`.
Entry marked(Status status, std::string_view verdict);
std::string verdictLine(const Entry& verdict, const std::string& detail);

/// `0.4 ms`, `31 ms`, `1.25 s`
std::string duration(double seconds);

}  // namespace ctchain::cli
