#include "core/text/markup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "core/run/budget.hpp"
#include "core/text/utf8.hpp"

namespace ctchain {
namespace {

constexpr std::string_view filler = "\u200B";

struct Meaning {
  /// With spaces around each.
  std::string_view commands;
  /// No longer than any of them with its backslash.
  std::string_view text;
};

constexpr Meaning meanings[] = {
    {" leftarrow gets longleftarrow Leftarrow coloneqq ", "←"},
    {" neq ne ", "≠"},
    {" not ", "/"},
    {" leq le leqslant ", "≤"},
    {" geq ge geqslant ", "≥"},
    {" lt ", "<"},
    {" gt ", ">"},
    {" times cdot ast ", "*"},
    {" div ", "÷"},
    {" bmod mod ", " mod"},
    {" dotminus dotdiv monus ", "∸"},
    {" lambda ", "λ"},
    {" to rightarrow ", "→"},
    {" Rightarrow ", "⇒"},
    {" prime ", "'"},
    {" lbrack ", "["},
    {" rbrack ", "]"},
    {" _ ", "_"},
    {" ldots dots cdots vdots ", "…"},
    {" quad qquad hline item noindent newline cr , ; : \\ ", " "},
    {" text textbf textit textrm textsf texttt textsc textnormal emph mbox underline mathrm mathbf "
     "mathit mathsf mathtt mathbin mathop mathrel operatorname boldsymbol bf it rm sf tt sc left "
     "right displaystyle nonumber notag ensuremath ! ",
     ""}};

// These are looked for first, in this order.
constexpr std::pair<std::string_view, std::string_view> phrases[] = {
    {"\\dot{-}", "∸"}, {"\\dot -", "∸"}, {"\\dot-", "∸"},     {"\\overset{.}{-}", "∸"},
    {"\\not =", "≠"},  {"\\ ", " "},     {"^{\\prime}", "'"}, {"^\\prime", "'"},
    {"<math>", ""},    {"</math>", ""},  {"<u>", ""},         {"</u>", ""},
    {"<b>", ""},       {"</b>", ""},     {"<i>", ""},         {"</i>", ""},
    {"<sub>", ""},     {"</sub>", ""},   {"<sup>", "^("},     {"</sup>", ")"},
    {"<br>", " "},     {"&lt;", "<"},    {"&gt;", ">"},       {"&nbsp;", " "}};

bool isAsciiLetter(char byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }
bool isAsciiWord(char byte) { return isAsciiLetter(byte) || (byte >= '0' && byte <= '9'); }

/// The name after the backslash that begins `text`: letters, or one other character.
std::string_view commandAt(std::string_view text) {
  text.remove_prefix(1);
  const auto letters = std::ranges::find_if_not(text, isAsciiLetter) - text.begin();
  return text.substr(0, std::max<std::size_t>(static_cast<std::size_t>(letters), 1));
}

const Meaning* meaningOf(std::string_view command) {
  const std::string spaced = " " + std::string(command) + " ";
  const auto* found = std::ranges::find_if(meanings, [&](const Meaning& meaning) {
    return meaning.commands.find(spaced) != std::string_view::npos;
  });
  return found == std::end(meanings) ? nullptr : found;
}

class Typesetter {
 public:
  explicit Typesetter(std::string_view text) : rest_(text) {}

  std::optional<std::string> run() && {
    while (!rest_.empty()) {
      poll();
      if (fence() || phrase() || command() || mathSign() || brace()) continue;
      plain_ += rest_.front();
      rest_.remove_prefix(1);
    }
    if (!hasMarkup_ || inDollars_) return std::nullopt;
    return std::move(plain_);
  }

 private:
  /// What a `{` opened, and so what its `}` becomes.
  enum class Group { Kept, Dropped, Exponent, Braced };

  // Markup is ASCII, so its bytes are its characters.
  bool replace(std::size_t length, std::string_view text = {}) {
    hasMarkup_ = true;
    plain_ += text;
    for (std::size_t count = countCharacters(text); count < length; ++count) plain_ += filler;
    rest_.remove_prefix(length);
    return true;
  }

  /// The length of the short group at `at`, from `open` to `close` on one line, or 0.
  std::size_t groupAt(std::size_t at, char open = '{', char close = '}') const {
    constexpr std::size_t longest = 40;
    const std::string_view text = rest_.substr(std::min(at, rest_.size()), longest);
    const std::size_t end = text.find(close);
    return text.starts_with(open) && end < text.find('\n') ? end + 1 : 0;
  }

  bool fence() {
    if (!rest_.starts_with("```") || (!plain_.empty() && !plain_.ends_with('\n'))) return false;
    return replace(std::min(rest_.find('\n'), rest_.size()));
  }

  bool phrase() {
    const auto* found = std::ranges::find_if(
        phrases, [&](const auto& entry) { return rest_.starts_with(entry.first); });
    return found != std::end(phrases) && replace(found->first.size(), found->second);
  }

  bool command() {
    if (!rest_.starts_with('\\') || rest_.size() == 1) return false;
    const std::string_view name = commandAt(rest_);
    std::size_t length = name.size() + 1;
    if (name == "begin" || name == "end") {
      length += groupAt(length);
      if (name == "begin") length += groupAt(length);  // the columns of an array
      return setMath(name == "begin", length);
    }
    if (name == "[" || name == "(" || name == "]" || name == ")")
      return setMath(name == "[" || name == "(", length);
    if (name == "hspace" || name == "phantom") return replace(length + groupAt(length), " ");
    if ((name == "overbrace" || name == "underbrace") && rest_.substr(length).starts_with('{'))
      return open(Group::Braced, length + 1);
    const Meaning* meaning = meaningOf(name);
    if (meaning == nullptr) return false;
    if (name == "\\") {  // `\\[2pt]` asks for space, and `\\[2]` begins a labelled line
      const std::size_t gap = groupAt(length, '[', ']');
      if (gap > 3 && !isAsciiLetter(rest_[length + 1]) && isAsciiLetter(rest_[length + gap - 2]))
        length += gap;
    }
    if (meaning->text.empty() && rest_.substr(length).starts_with('{'))
      return open(Group::Dropped, length + 1);
    return replace(length, meaning->text);
  }

  bool setMath(bool begins, std::size_t length) {
    mathDepth_ = begins ? mathDepth_ + 1 : std::max(mathDepth_ - 1, 0);
    return replace(length, " ");
  }

  bool inMath() const { return inDollars_ || mathDepth_ > 0; }

  bool mathSign() {
    if (rest_.starts_with('$')) {
      inDollars_ = !inDollars_;
      return replace(rest_.starts_with("$$") ? 2 : 1);
    }
    const bool isSpacing = rest_.starts_with('&') || rest_.starts_with('~');
    return isSpacing && (inMath() || hasMarkup_) && replace(1, " ");
  }

  // Outside mathematics, braces that belong to no command are a comment's.
  bool brace() {
    if (rest_.starts_with("^{")) return open(Group::Exponent, 2, "^(");
    if (rest_.starts_with("_{")) {
      const std::string_view group = rest_.substr(1, groupAt(1));
      if (group.size() > 2 && std::all_of(group.begin() + 1, group.end() - 1, isAsciiWord))
        return open(Group::Dropped, 2, "_");
    }
    if (rest_.starts_with('{')) {
      if (inMath() && !plain_.ends_with('_')) return open(Group::Dropped, 1);
      groups_.push_back(Group::Kept);
    }
    if (!rest_.starts_with('}') || groups_.empty()) return false;
    const Group group = groups_.back();
    groups_.pop_back();
    if (group == Group::Kept) return false;
    replace(1, group == Group::Exponent ? ")" : "");
    const bool hasCaption = group == Group::Braced && rest_.size() > 1 &&
                            (rest_.starts_with('^') || rest_.starts_with('_'));
    return !hasCaption || replace(1 + std::max<std::size_t>(groupAt(1), 1));
  }

  bool open(Group group, std::size_t length, std::string_view text = {}) {
    groups_.push_back(group);
    return replace(length, text);
  }

  std::string_view rest_;
  std::string plain_;
  std::vector<Group> groups_;
  int mathDepth_ = 0;
  bool inDollars_ = false;
  bool hasMarkup_ = false;
};

std::string_view textAt(const Source& source, const Diagnostic& fault) {
  const std::string_view text = source.text();
  std::size_t at = 0;
  for (std::uint32_t line = 1; line < fault.line; ++line) at = text.find('\n', at) + 1;
  for (std::uint32_t column = 1; column < fault.column && at < text.size(); ++column)
    nextCharacter(text, at);
  return text.substr(at);
}

// A remark in the margin of several lines, with a brace on each, takes their code in too.
std::string hintAtHidingComment(const Source& source, std::string_view faulty) {
  const std::string word(faulty.begin(), std::ranges::find_if_not(faulty, isAsciiWord));
  const std::string_view before(source.text().data(), source.text().size() - faulty.size());
  const std::size_t end = before.rfind("}}");
  if (word.empty() || end == std::string_view::npos) return "";
  const std::size_t inner = before.rfind('{', end);
  const std::size_t outer = inner == 0 ? std::string_view::npos : before.rfind('{', inner - 1);
  if (inner == std::string_view::npos || outer == std::string_view::npos) return "";
  const std::string_view between = before.substr(outer, inner - outer);
  if (between.find(word, between.find('\n')) == std::string_view::npos) return "";
  return fmt::format(
      "the comment that begins on line {} runs on to line {}, and hides the {} there",
      source.lineAt(static_cast<std::uint32_t>(outer)),
      source.lineAt(static_cast<std::uint32_t>(end)), shorten(word));
}

}  // namespace

std::optional<Source> withoutMarkup(const Source& source) {
  if (source.text().find_first_of("\\$<`&{") == std::string::npos) return std::nullopt;
  const std::optional<std::string> plain = Typesetter(source.text()).run();
  if (!plain) return std::nullopt;
  return Source(source.name(), *plain);
}

bool hasMisleadingMarkup(const Source& source) {
  const std::string& text = source.text();
  for (std::size_t at = 0; (at = text.find("_{", at)) != std::string::npos; ++at) {
    if (isDigit(text[at + 2])) return true;
  }
  return text.find("\\lambda ") != std::string::npos;
}

std::string hintAtNotation(const Source& source, const Diagnostic& fault) {
  if (fault.line == 0 || fault.file != source.name()) return "";
  const std::string_view text = textAt(source, fault);
  for (const std::string_view dots : {"...", ". . .", "…", "⋯", "⋮"}) {
    if (text.starts_with(dots))
      return "dots stand for something that is left out, which a program must write in full";
  }
  if (text.starts_with("⇒"))
    return "this shows a reduction; give only the term that it starts from";
  if (!text.starts_with('\\')) return hintAtHidingComment(source, text);
  const std::string_view name = commandAt(text);
  if (name.size() < 2 || meaningOf(name) != nullptr) return "";
  return "ctchain does not know the TeX command \\" + shorten(name);
}

}  // namespace ctchain
