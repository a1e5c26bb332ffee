// The one file that sees Boost.Program_options, which is slow to compile.
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "chain/cli/arguments.hpp"

namespace ctchain::cli {
namespace {

namespace options = boost::program_options;

// No abbreviations: a flag that is added later would take them away again.
constexpr int style =
    options::command_line_style::unix_style & ~options::command_line_style::allow_guessing;

void describe(options::options_description& description, const Flag& flag) {
  std::string names(flag.name);
  if (flag.letter != 0) names += {',', flag.letter};
  description.add_options()(names.c_str(), new options::untyped_value(flag.value.empty()));
}

// Boost refuses `--tape=`, though an empty tape is a tape.
std::vector<std::string> withEmptyValuesApart(const std::vector<std::string>& words) {
  std::vector<std::string> result;
  for (const std::string& word : words) {
    const bool isEmptyValue = word.starts_with("--") && word.find('=') == word.size() - 1;
    result.push_back(isEmptyValue ? word.substr(0, word.size() - 1) : word);
    if (isEmptyValue) result.emplace_back();
  }
  return result;
}

}  // namespace

void Arguments::split(const std::vector<std::string>& words) {
  options::options_description description;
  describe(description, helpFlag);
  for (const Flag& flag : command_->flags) describe(description, flag);
  try {
    options::command_line_parser parser(withEmptyValuesApart(words));
    const auto parsed = parser.options(description).style(style).allow_unregistered().run();
    for (const options::option& option : parsed.options) {
      if (option.unregistered) failUnknownFlag(option.original_tokens.front());
      std::string value = option.value.empty() ? "" : option.value.front();
      if (option.position_key >= 0) {
        operands_.push_back(std::move(value));
      } else {
        flags_.emplace_back(option.string_key, std::move(value));
      }
    }
  } catch (const options::error& error) {
    fail(error.what());
  }
}

}  // namespace ctchain::cli
