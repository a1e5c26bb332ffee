#include "chain/languages/language.hpp"

#include <sstream>

#include "chain/data/words.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::chain {

std::vector<const Language*>& allLanguages() {
  static std::vector table = {
      &lisp0Language,      //
      &listLanguage,       //
      &registerLanguage,   //
      &simpleLanguage,     //
      &turingLanguage,     //
      &sLanguage,          //
      &equationsLanguage,  //
      &stackLanguage,      //
      &lambdaLanguage,     //
      &urmLanguage,        //
      &whileLanguage,      //
      &muLanguage,         //
  };
  return table;
}

const Language& languageNamed(std::string_view name) {
  std::vector<std::string> names;
  for (const Language* language : allLanguages()) {
    if (toUpper(language->name) == toUpper(name)) return *language;
    names.emplace_back(language->name);
  }
  failUnknownName("language", name, names);
}

std::vector<std::string> extensionsOf(const Language& language) {
  std::vector<std::string> extensions = {std::string(language.extension)};
  std::istringstream words{std::string(language.otherExtensions)};
  for (std::string word; words >> word;) extensions.push_back(word);
  return extensions;
}

const Language* languageOfPath(std::string_view path) {
  for (const Language* language : allLanguages()) {
    for (const std::string& extension : extensionsOf(*language)) {
      if (hasExtension(path, extension)) return language;
    }
  }
  return nullptr;
}

bool hasExtension(std::string_view path, std::string_view extension) {
  return !extension.empty() && toUpper(path).ends_with(toUpper(extension));
}

}  // namespace ctchain::chain
