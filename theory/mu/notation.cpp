#include "theory/mu/notation.hpp"

#include <map>

#include "core/text/utf8.hpp"

namespace ctchain::mu {

std::optional<Word> builtIn(std::string_view word) {
  // Only its case tells which argument this one acts on.
  if (word == "min" || word == "MIN")
    return Word{Form::Minimisation, word == "min" ? Family::First : Family::Last};
  static const std::map<std::string, Word> words = {{"Z", {Form::Constant}},
                                                    {"ZERO", {Form::Constant}},
                                                    {"CONST", {Form::Constant}},
                                                    {"S", {Form::Successor}},
                                                    {"SUC", {Form::Successor}},
                                                    {"SUCC", {Form::Successor}},
                                                    {"ID", {Form::Projection}},
                                                    {"PI", {Form::Projection}},
                                                    {"Π", {Form::Projection}},
                                                    {"PROJ", {Form::Projection}},
                                                    {"CN", {Form::Composition}},
                                                    {"COMP", {Form::Composition}},
                                                    {"CHI", {Form::Composition}},
                                                    {"Χ", {Form::Composition}},
                                                    {"PR", {Form::Recursion, Family::Last}},
                                                    {"MN", {Form::Minimisation, Family::Last}},
                                                    {"REC", {Form::Recursion, Family::First}},
                                                    {"RHO", {Form::Recursion, Family::First}},
                                                    {"Ρ", {Form::Recursion, Family::First}},
                                                    {"MU", {Form::Minimisation, Family::First}},
                                                    {"Μ", {Form::Minimisation, Family::First}}};
  std::string stem = toUpper(word == "µ" ? "μ" : word);
  const std::string digits = stem.substr(stem.find_last_not_of("0123456789") + 1);
  stem.resize(stem.size() - digits.size());
  if (stem.ends_with('_') && !digits.empty()) stem.pop_back();
  const auto found = words.find(stem);
  if (found == words.end() || (digits.empty() ? stem == "CONST" : stem != "CONST" && stem != "ID"))
    return std::nullopt;
  return Word{found->second.form, found->second.family, digits, stem};
}

}  // namespace ctchain::mu
