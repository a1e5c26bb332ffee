#include "chain/languages/language.hpp"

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

const Language* languageOfPath(std::string_view path) {
  for (const Language* language : allLanguages()) {
    if (hasExtension(path, language->extension)) return language;
  }
  return nullptr;
}

bool hasExtension(std::string_view path, std::string_view extension) {
  return !extension.empty() && toUpper(path).ends_with(toUpper(extension));
}

}  // namespace ctchain::chain
