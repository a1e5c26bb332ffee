#include "tests/bench/targets.hpp"

#include <fmt/core.h>

#include <fstream>
#include <stdexcept>

#include "tests/bench/class.hpp"

namespace ctchain::bench {
namespace {

constexpr const char* append = "samples/append.lisp0";
constexpr const char* interpreter = "samples/self-interpreter.lisp0";
constexpr const char* ackermann = "samples/ackermann.lisp0";
constexpr const char* beaver = "samples/other-tools/beaver5.txt";
constexpr const char* twoLists = "((A B C) (D E F))";
constexpr const char* joinedLists = "(A B C D E F)";

std::string unary(int number) {
  std::string list = "(1";
  while (--number > 0) list += " 1";
  return list + ")";
}

std::string counting(int last) {
  std::string list = "(1";
  for (int number = 2; number <= last; ++number) list += fmt::format(" {}", number);
  return list + ")";
}

std::string ackermannInput(int m, int n) { return fmt::format("({} . {})", unary(m), unary(n)); }

Work longAppend(const std::string& ctchain, const std::string& folder, int length) {
  const std::string path = fmt::format("{}/append-{}", folder, length);
  std::ofstream file(path);
  file << "((";
  for (int element = 1; element <= length; ++element) file << ' ' << element;
  file << ") (END))";
  return {fmt::format("append-{}/turing", length),
          {ctchain, "run", append, "@" + path, "--at", "turing"},
          fmt::format(" {} END)", length)};
}

Work deepTerm(const std::string& ctchain, const std::string& folder) {
  constexpr std::size_t depth = 1'000'000;
  const std::string path = folder + "/deep.lam";
  std::ofstream file(path);
  file << "(\\s. ";
  for (std::size_t i = 0; i < depth; ++i) file << "s (";
  file << '0' << std::string(depth, ')') << ") (\\n. n + 1)";
  return {"deep-term/lambda", {ctchain, "run", path, "--strategy", "normal"}, "1000000"};
}

// A binary counter crosses no long runs, so there is little to gain and much to lose.
Work counter(const std::string& ctchain, const std::string& folder, bool literal) {
  const std::string path = folder + "/counter.txt";
  std::ofstream(path) << "0 _ _ l 1\n0 * * r 0\n1 1 0 l 1\n1 0 1 r 0\n";
  Work work{
      "counter/accelerated", {ctchain, "run", path, std::string(24, '0'), "--json"}, "\"halt\""};
  if (literal) work.name = "counter/literal", work.command.emplace_back("--literal");
  return work;
}

Work champion(const std::string& ctchain, const std::string& folder, const std::string& name,
              const std::string& table, const std::string& answer) {
  const std::string path = fmt::format("{}/{}.txt", folder, name);
  std::ofstream(path) << table << '\n';
  return {"champion/" + name, {ctchain, "run", path, "--json"}, answer};
}

// Each of 19 cells may become a or b, before a long tail that the branches must share.
Work search(const std::string& ctchain, const std::string& folder) {
  const std::string path = folder + "/guess.tm";
  std::ofstream(path) << "machine\nstart q\naccept\nq -> q: x/a R\nq -> q: x/b R\n";
  return {"search", {ctchain, "run", path, "x^{19}y^{100000}", "--json"}, "\"1048575\""};
}

// A binary counter, and its complement on a second tape.
constexpr double twoTapeSteps = (1 << 26) - 3;
Work twoTapes(const std::string& ctchain, const std::string& folder) {
  const std::string path = folder + "/counters.tm";
  std::ofstream(path) << "machine\ntapes 2\nstart q\nq -> q: not _ R, not _ R\nq -> r: _ L, _ L\n"
                         "r -> r: 1/0 L, 0/1 L\nr -> q: 0/1 R, 1/0 R\n";
  return {"two-tapes",
          {ctchain, "run", path, "0^{24}", "1^{24}", "--json"},
          fmt::format("\"{:.0f}\"", twoTapeSteps)};
}

// The first run compiles the library, and the best run is the one that counts.
Work certifying(const std::string& name, const std::string& ctchain, const std::string& folder,
                const std::string& file) {
  return {name + "/certify",
          {"env", "XDG_CACHE_HOME=" + folder, ctchain, "prove", file, "--certify", "--json"},
          "\"certified\": true",
          3};
}

// Of append's machine by the direct route, as Morphett's simulator has it.
Target directFigure(std::string what, const std::string& ctchain, const std::string& unit,
                    const std::string& key, double atMost) {
  const auto figure = [=](const Results&) {
    const std::string json =
        measure({"sh", "-c",
                 R"("$0" compile "$1" --route direct --format morphett | "$0" check - "$2" --json)",
                 ctchain, append, twoLists})
            .output;
    const std::size_t at = json.find('"' + key + '"');
    return std::stod(json.substr(json.find_first_of("0123456789", at)));
  };
  return {std::move(what), figure, atMost, unit};
}

Target timeRatio(std::string what, const std::string& work, double atMost,
                 const std::string& base = "yardstick") {
  const auto figure = [=](const Results& all) {
    return all.at(work).seconds / all.at(base).seconds;
  };
  return {std::move(what), figure, atMost, "× " + base};
}

Target commandCount(std::string what, const std::string& ctchain, const std::string& file,
                    double atMost) {
  const auto figure = [=](const Results&) {
    const Measurement json =
        measure({ctchain, "compile", file, "--to", "turing", "--format", "json"});
    if (!json.succeeded) throw std::out_of_range("it does not compile");
    double count = 0;
    for (std::size_t at = 0; (at = json.output.find("\"op\"", at + 1)) != std::string::npos;)
      ++count;
    return count;
  };
  return {std::move(what), figure, atMost, "commands"};
}

}  // namespace

std::vector<Work> allWork(const std::string& ctchain, const std::string& folder) {
  const std::string pureAppend = measure({ctchain, "expand", append}).output;
  const std::string pureInterpreter = measure({ctchain, "expand", interpreter}).output;
  const std::string appendCall = fmt::format("({} {})", pureAppend, twoLists);
  const auto inLisp0 = [&](const std::string& name, const std::string& input,
                           const std::string& answer) {
    return Work{name + "/lisp0", {ctchain, "run", "tests/bench/" + name + ".lisp0", input}, answer};
  };
  // Guile compiles on its first run, and the best run is the one that counts.
  const auto inGuile = [&](const std::string& name, const std::string& answer) {
    return Work{name + "/guile",
                {"env", "XDG_CACHE_HOME=" + folder, "guile-3.0", "tests/bench/" + name + ".scm"},
                answer};
  };
  return {
      {"append/turing", {ctchain, "run", append, twoLists, "--at", "turing"}, joinedLists},
      {"interpreter/turing",
       {ctchain, "run", interpreter, appendCall, "--at", "turing"},
       joinedLists},
      {"interpreter-twice/turing",
       {ctchain, "run", interpreter, pureInterpreter, appendCall, "--at", "turing"},
       joinedLists},
      {"ackermann-3-6/register",
       {ctchain, "run", ackermann, ackermannInput(3, 6), "--at", "register"},
       unary(509)},
      {"ackermann-3-6/turing",
       {ctchain, "run", ackermann, ackermannInput(3, 6), "--at", "turing"},
       unary(509)},
      longAppend(ctchain, folder, 10'000),
      longAppend(ctchain, folder, 100'000),
      {"ackermann/lisp0", {ctchain, "run", ackermann, ackermannInput(3, 9)}, unary(4093)},
      inGuile("ackermann", unary(4093)),
      inLisp0("fibonacci", unary(33), "EVEN"),
      inGuile("fibonacci", "EVEN"),
      inLisp0("reverse", counting(3000), "(3000 2999 "),
      inGuile("reverse", "(3000 2999 "),
      inLisp0("queens", unary(10), unary(724)),
      inGuile("queens", unary(724)),
      inLisp0("trees", unary(19), "(LEAF R R R"),
      inGuile("trees", "(LEAF R R R"),
      {"fibonacci/list",
       {ctchain, "run", "tests/bench/fibonacci.lisp0", unary(33), "--at", "list"},
       "EVEN"},
      {"beaver/accelerated", {ctchain, "run", beaver, "--json"}, "\"47176870\""},
      {"beaver/literal", {ctchain, "run", beaver, "--json", "--literal"}, "\"47176870\""},
      champion(ctchain, folder, "3x3", "1RB2LA1LC_0LA2RB1LB_1RZ1RA1RC", "\"119112334170342540\""),
      champion(ctchain, folder, "2x5", "1RB0RB4RA2LB2LA_2LA1LB3RB4RA1RZ",
               "\"7069449877176007352687\""),
      champion(ctchain, folder, "6x2-e15", "1RB1RA_1LC1LB_0RF1LD_1RA0LE_1RZ1LF_0LA0LC",
               "\"8690333381690951\""),
      champion(ctchain, folder, "6x2-e1730", "1RB0LF_0RC0RD_1LD1RE_0LE0LD_0RA1RC_1LA1RZ",
               "(1_)^{129"),
      champion(ctchain, folder, "6x2-e36534", "1RB1LE_1RC1RF_1LD0RB_1RE0LC_1LA0RD_1RZ1RC",
               "(_11)^{175"),
      counter(ctchain, folder, false),
      counter(ctchain, folder, true),
      search(ctchain, folder),
      twoTapes(ctchain, folder),
      {"factorial-8/lambda",
       {ctchain, "run", "samples/factorial.lam", "8", "--entry", "factorial", "--church"},
       "40320"},
      {"primes-1000/lambda",
       {ctchain, "run", "tests/bench/scott-primes.lam", "1000", "--church"},
       "168"},
      deepTerm(ctchain, folder),
      {"factorial-4/mu", {ctchain, "run", "samples/factorial.s", "4", "--at", "mu"}, "24"},
      {"count-down/universal",
       {ctchain, "run", "samples/universal.s", "100", "2^5*3^22*5^46-1"},
       "100"},
      {"interpreter/prove", {ctchain, "prove", interpreter, "--json"}, "\"proved\""},
      markClass(ctchain, folder),
      certifying("append", ctchain, folder, append),
      certifying("interpreter", ctchain, folder, interpreter),
  };
}

std::vector<Target> allTargets(const std::string& ctchain) {
  const std::string longer = "append-100000/turing";
  const std::string shorter = "append-10000/turing";
  return {
      timeRatio("append, 3 + 3 elements, at turing", "append/turing", 0.07),
      timeRatio("the self-interpreter on append, at turing", "interpreter/turing", 0.2),
      {"  its memory", [](const Results& all) { return all.at("interpreter/turing").megabytes; },
       300, "MB"},
      timeRatio("the self-interpreter on itself on append", "interpreter-twice/turing", 12),
      timeRatio("Ackermann(3, 6) at turing", "ackermann-3-6/turing", 5, "ackermann-3-6/register"),
      timeRatio("append, 100,000 elements, at turing", longer, 13, shorter),
      {"  its memory",
       [=](const Results& all) { return all.at(longer).megabytes / all.at(shorter).megabytes; }, 13,
       "× " + shorter},
      timeRatio("Ackermann(3, 9) in LISP0", "ackermann/lisp0", 0.5, "ackermann/guile"),
      timeRatio("Fibonacci of 33 in LISP0", "fibonacci/lisp0", 1, "fibonacci/guile"),
      timeRatio("naive reversal of 3,000 in LISP0", "reverse/lisp0", 1, "reverse/guile"),
      timeRatio("ten queens in LISP0", "queens/lisp0", 1, "queens/guile"),
      timeRatio("mirroring trees in LISP0", "trees/lisp0", 1, "trees/guile"),
      commandCount("append's Turing machine", ctchain, append, 20'000),
      commandCount("the self-interpreter's Turing machine", ctchain, interpreter, 250'000),
      timeRatio("the 5-state busy beaver", "beaver/accelerated", 0.08),
      timeRatio("  with --literal", "beaver/literal", 0.5),
      timeRatio("the 3-state, 3-symbol champion", "champion/3x3", 1),
      timeRatio("2 states and 5 symbols, 10^21 steps", "champion/2x5", 1),
      timeRatio("6 states, 10^15 steps", "champion/6x2-e15", 1),
      timeRatio("6 states, 10^1730 steps", "champion/6x2-e1730", 1),
      timeRatio("6 states, 10^36534 steps", "champion/6x2-e36534", 1),
      timeRatio("a binary counter, accelerated", "counter/accelerated", 1.5, "counter/literal"),
      {"a search of 2^20 configurations",
       [](const Results& all) { return all.at("search").seconds; }, 3, "s"},
      {"  its memory", [](const Results& all) { return all.at("search").megabytes; }, 500, "MB"},
      {"50 million steps on two tapes",
       [](const Results& all) { return all.at("two-tapes").seconds * 50e6 / twoTapeSteps; }, 1,
       "s"},
      directFigure("append by the direct route", ctchain, "states", "size", 10'000),
      directFigure("  its run on 3 + 3 elements", ctchain, "transitions", "steps", 5'000'000),
      timeRatio("the factorial of 8 on Church numerals", "factorial-8/lambda", 0.5),
      timeRatio("the primes up to 1,000 on Scott numerals", "primes-1000/lambda", 0.5),
      timeRatio("a lambda term a million deep", "deep-term/lambda", 35),
      timeRatio("4! in S, as a function with one minimisation", "factorial-4/mu", 20),
      timeRatio("the universal program of S, on 300 steps", "count-down/universal", 1),
      {"proving the self-interpreter",
       [](const Results& all) { return all.at("interpreter/prove").seconds; }, 10, "s"},
      {"marking 200 programs on 100 inputs",
       [](const Results& all) { return all.at("class/mark").seconds; }, 20, "s"},
      {"certifying append", [](const Results& all) { return all.at("append/certify").seconds; }, 10,
       "s"},
      {"certifying the self-interpreter",
       [](const Results& all) { return all.at("interpreter/certify").seconds; }, 60, "s"},
      {"  its memory", [](const Results& all) { return all.at("interpreter/certify").megabytes; },
       2000, "MB"},
  };
}

}  // namespace ctchain::bench
