#include "chain/files/load.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "chain/data/words.hpp"
#include "chain/files/artifact.hpp"
#include "core/text/markup.hpp"

namespace ctchain::chain {
namespace {

using SharedSource = std::shared_ptr<const Source>;

bool takes(const Language& language, std::string_view flag) {
  return fmt::format(" {} ", language.readingFlags).find(fmt::format(" {} ", flag)) !=
         std::string::npos;
}

Likeness likenessTo(const Language& language, const Source& source) {
  return language.likeness != nullptr ? language.likeness(source) : Likeness::Possible;
}

auto placeOf(const Diagnostic& fault) { return std::tie(fault.line, fault.column); }

Program parseText(const Language& language, const SharedSource& source, const Reading& reading,
                  Warnings& warnings) {
  Warnings own;
  std::any syntax =
      reading.empty() ? language.parse(*source, own) : language.parseAsAsked(*source, reading, own);
  Program program{.language = &language,
                  .codings = readCodingComment(*source),
                  .name = source->name(),
                  .source = source};
  if (language.impliedCodings != nullptr) {
    for (const Coding& coding : language.impliedCodings(*source)) program.codings.push_back(coding);
  }
  auto* parsed = std::any_cast<Parsed>(&syntax);
  if (parsed != nullptr) program.lines = std::make_shared<const Lines>(std::move(parsed->lines));
  program.syntax = std::make_shared<const std::any>(std::move(parsed ? parsed->syntax : syntax));
  warnings.insert(warnings.end(), own.begin(), own.end());
  return program;
}

// A comment may hold markup, so that is taken away only from a text that needs it.
Program parseAs(const Language& language, const SharedSource& source, Reading reading,
                Warnings& warnings) {
  std::erase_if(reading, [&](const auto& flag) { return !takes(language, flag.first); });
  if (likenessTo(language, *source) == Likeness::Certain)
    return parseText(language, source, reading, warnings);
  std::optional<Diagnostic> furthest;
  const bool plainFirst = hasMisleadingMarkup(*source);
  for (const bool isPlain : {plainFirst, !plainFirst}) {
    std::optional<Source> plain = isPlain ? withoutMarkup(*source) : std::nullopt;
    if (isPlain && !plain) continue;
    const SharedSource text = plain ? std::make_shared<const Source>(std::move(*plain)) : source;
    try {
      return parseText(language, text, reading, warnings);
    } catch (const InputError& error) {
      if (furthest && placeOf(error.diagnostic) < placeOf(*furthest)) continue;
      furthest = error.diagnostic;
      if (std::string hint = hintAtNotation(*text, *furthest); !hint.empty())
        furthest->hint = std::move(hint);
    }
  }
  throw InputError(std::move(*furthest));
}

std::vector<const Language*> inOrderOfTrial(const Source& source) {
  std::vector<const Language*> order;
  for (const Language* language : allLanguages()) {
    if (likenessTo(*language, source) == Likeness::Unlike) continue;
    order.insert(std::ranges::upper_bound(order, language->precedence, std::greater(),
                                          &Language::precedence),
                 language);
  }
  return order;
}

// `named` is the language that the user or the extension names, if any.
const Language* certainLanguageOf(const Source& source, const Language* named) {
  for (const Language* language : allLanguages()) {
    const bool isAllowed = named == nullptr || named == language;
    if (isAllowed && likenessTo(*language, source) == Likeness::Certain) return language;
  }
  return nullptr;
}

Program parseByContent(const SharedSource& source, const Reading& reading, Warnings& warnings) {
  std::vector<std::pair<const Language*, Diagnostic>> faults;
  for (const Language* language : inOrderOfTrial(*source)) {
    Warnings own;
    Program program;
    try {
      program = parseAs(*language, source, reading, own);
    } catch (const InputError& error) {
      faults.emplace_back(language, error.diagnostic);
      continue;
    }
    if (language->size(program).count == 0) continue;  // more likely a failed pipe than S
    if (language->vetGuess != nullptr) language->vetGuess(program);
    warnings.insert(warnings.end(), own.begin(), own.end());
    return program;
  }

  // The language that read furthest is the likeliest.
  auto [likeliest, fault] = *std::max_element(
      faults.begin(), faults.end(),
      [&](const auto& a, const auto& b) { return placeOf(a.second) < placeOf(b.second); });
  const auto isLikeIt = [&](const auto& other) { return other.second.line == fault.line; };
  const auto saysTheSame = [&](const auto& other) { return other.second.message == fault.message; };
  if (std::all_of(faults.begin(), faults.end(), isLikeIt) &&
      !std::all_of(faults.begin(), faults.end(), saysTheSame)) {
    std::vector<std::string> names;
    for (const Language* language : allLanguages()) names.emplace_back(language->name);
    fault.message = fmt::format("cannot tell which language this is; as {}: {}", likeliest->name,
                                fault.message);
    fault.hint = "use --lang with " + alternatives(names);
  } else if (fault.hint.empty()) {
    fault.hint = fmt::format("it was read as {}; --lang names another language", likeliest->name);
  }
  throw InputError(std::move(fault));
}

}  // namespace

Program load(Source source, const Language* language, Warnings& warnings, const Reading& reading) {
  if (language == nullptr && hasExtension(source.name(), ".pcp")) {
    throw InputError(fmt::format("{} is a correspondence problem, not a program", source.name()),
                     "solve it with: ctchain pcp " + shellWord(source.name()));
  }
  const Language* named = language != nullptr ? language : languageOfPath(source.name());
  const Language* certain = certainLanguageOf(source, named);
  const bool isJson =
      looksLikeJson(source) || (language == nullptr && hasExtension(source.name(), ".json"));
  if (isJson && certain == nullptr) {
    Program program = readArtifact(source);
    if (language != nullptr && language != program.language) {
      throw InputError(fmt::format("{} says that its level is {}, not {}", source.name(),
                                   program.language->name, language->name),
                       "leave out --lang");
    }
    return program;
  }
  Reading asked = reading;
  if (language != nullptr) asked.emplace("lang", language->name);
  language = certain != nullptr ? certain : named;
  const auto shared = std::make_shared<const Source>(std::move(source));
  if (language == nullptr) return parseByContent(shared, reading, warnings);
  return parseAs(*language, shared, asked, warnings);
}

bool heeds(const Program& program, std::string_view flag) {
  return program.source != nullptr && takes(*program.language, flag);
}

}  // namespace ctchain::chain
