// The words come from calls.js, and so have one form: `--name` or `--name=value`, `--`, operands.
#include <algorithm>

#include "chain/cli/arguments.hpp"

namespace ctchain::cli {

void Arguments::split(const std::vector<std::string>& words) {
  auto word = words.begin();
  for (; word != words.end() && *word != "--"; ++word) {
    const std::size_t equals = word->find('=');
    const bool hasValue = equals != std::string::npos;
    const std::string name = word->substr(0, equals).substr(2);
    const auto flag = std::ranges::find(command_->flags, name, &Flag::name);
    if (flag == command_->flags.end()) failUnknownFlag(*word);
    if (hasValue == flag->value.empty())
      fail("--" + name + (hasValue ? " takes no value" : " needs a value"));
    flags_.emplace_back(name, hasValue ? word->substr(equals + 1) : "");
  }
  if (word != words.end()) operands_.assign(word + 1, words.end());
}

}  // namespace ctchain::cli
