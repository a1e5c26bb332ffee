// The way in from JavaScript, where each call gets a fresh instance, as a command gets a process.
#include <cstdio>
#include <fstream>

#include "chain/cli/console.hpp"
#include "chain/cli/execute.hpp"
#include "chain/files/format.hpp"
#include "core/text/source.hpp"

namespace ctchain::cli {
namespace {

std::string catalogue() {
  JsonWriter writer;
  writer.beginObject().key("languages").beginArray();
  for (const chain::Language* language : chain::allLanguages()) {
    writer.beginObject().key("name").string(language->name).key("title").string(language->title);
    writer.key("extension").string(language->extension).end();
  }
  writer.end().key("formats").beginArray();
  for (const chain::Format& format : chain::allFormats()) {
    writer.beginObject().key("name").string(format.name).key("extension").string(format.extension);
    if (format.language != nullptr && format.draw == nullptr)
      writer.key("language").string(format.language->name);
    writer.end();
  }
  return writer.end().end().take();
}

// A page has two questions that the program has no command for.
Status answer(const std::vector<std::string>& words) {
  if (words.at(0) == "catalogue") {
    print(catalogue());
  } else if (words.at(0) == "text") {
    print(Source::fromFile(words.back()).text());
  } else {
    return execute(words);
  }
  flushOutput();
  return Status::Success;
}

}  // namespace
}  // namespace ctchain::cli

/// Takes its words from /arguments, each ended by a NUL, and leaves its output in /output.
extern "C" int runProgram() {
  using namespace ctchain;
  std::vector<std::string> words;
  std::ifstream file("/arguments");
  for (std::string word; std::getline(file, word, '\0');) words.push_back(word);
  try {
    if (std::freopen("/output", "w", stdout) == nullptr) throw InputError("cannot write /output");
    return static_cast<int>(cli::answer(words));
  } catch (const InputError& error) {
    cli::tell(error.what());
    return static_cast<int>(cli::Status::BadInput);
  }
}
