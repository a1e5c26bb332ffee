// random_programs COUNT: prints programs in every language, each with inputs, as JSON Lines.
#include <fmt/core.h>

#include "chain/check/search.hpp"
#include "chain/data/choices.hpp"
#include "chain/files/load.hpp"

// NOLINTNEXTLINE(bugprone-exception-escape): a failure should end the test that runs this
int main(int count, char** words) {
  using namespace ctchain;
  using namespace ctchain::chain;
  if (count != 2) return 2;
  // The counter machines have the large constants, and so get most of the turns.
  std::vector<const Language*> languages = allLanguages();
  for (int turn = 0; turn < 5; ++turn)
    languages.insert(languages.end(), {&registerLanguage, &registerLanguage, &simpleLanguage});
  std::erase_if(languages, [](const Language* language) { return language->generate == nullptr; });

  for (std::size_t index = 0; index < std::stoul(words[1]); ++index) {
    const Language& language = *languages[index % languages.size()];
    Choices choices(18, index);
    const std::string text = language.generate(choices);
    Warnings ignored;
    const Program program = load(Source("random", text), &language, ignored);
    const std::vector<Inputs> inputs = makeUpInputs(levelsOf(program), 1 + index % 23, index);
    JsonWriter writer;
    writer.beginObject().key("lang").string(language.name).key("source").string(text);
    writer.key("inputs").beginArray();
    for (const Value& input : inputs.back()) writer.string(toString(input));
    fmt::print("{}", writer.end().end().take());
  }
}
