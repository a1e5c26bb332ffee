// The flow chart machines with variables. Their parts are found by the type of the chart.
#include <fmt/core.h>

#include "chain/data/words.hpp"
#include "chain/languages/flow_chart.hpp"
#include "chain/languages/generate/generators.hpp"
#include "core/flow/assembler.hpp"
#include "core/text/markup.hpp"
#include "listmachine/json.hpp"
#include "listmachine/parse.hpp"
#include "listmachine/print.hpp"
#include "listmachine/run.hpp"
#include "regmachine/full/json.hpp"
#include "regmachine/full/parse.hpp"
#include "regmachine/full/print.hpp"
#include "regmachine/full/run.hpp"
#include "regmachine/simple/json.hpp"
#include "regmachine/simple/minsky.hpp"
#include "regmachine/simple/parse.hpp"
#include "regmachine/simple/print.hpp"
#include "regmachine/simple/run.hpp"
#include "regmachine/urm/figure.hpp"
#include "regmachine/urm/json.hpp"
#include "regmachine/urm/parse.hpp"
#include "regmachine/urm/print.hpp"
#include "regmachine/urm/run.hpp"
#include "regmachine/while/figure.hpp"
#include "regmachine/while/json.hpp"
#include "regmachine/while/parse.hpp"
#include "regmachine/while/print.hpp"
#include "regmachine/while/run.hpp"

namespace ctchain::chain {
namespace {

// Picks one of a parser's overloads.
template <class Chart>
using ParseChart = Chart (*)(const Source&, Warnings&, Lines*);

template <class Chart>
std::optional<Place> placeInChart(const Program& program, std::uint32_t index) {
  const auto& chart = program.as<Chart>();
  if (index >= chart.commands.size()) return std::nullopt;
  const auto label = idAt<flow::Label>(index);
  return placeOfCommand(label, print(chart, label));
}

template <class Chart, class Kind>
Answer runChart(const Program& program, std::span<const Value> inputs, const Settings& settings) {
  const auto& chart = program.as<Chart>();
  const auto toLine = [&](const flow::Snapshot<Kind>& snapshot) {
    const Move move{snapshot.label, print(chart, snapshot.label), snapshot.loop};
    const std::vector<Value> values(snapshot.variables.begin(), snapshot.variables.end());
    TraceLine line = lineInChart(program, snapshot, chart.variables);
    line.text = [&, move, values] {
      return traceText(move, stateText(program, chart.variables, values));
    };
    line.writeJson = [&, move, values](JsonWriter& writer) {
      writeJson(writer, move);
      writeState(writer, chart.variables, values);
    };
    return line;
  };
  return answerOf<Kind>(
      run(chart, allAs<Kind>(inputs), optionsFor<flow::Snapshot<Kind>>(settings, toLine)));
}

template <class Operations>
std::vector<Value> constantsInChart(const Program& program) {
  using Chart = flow::Program<Operations>;
  using Expression = flow::Expression<Operations>;
  std::vector<const Expression*> pending;
  for (const auto& command : program.as<Chart>().commands) {
    std::visit(
        Overloaded{[](const flow::Goto&) {},
                   [&](const flow::Branch<Expression>& branch) { pending.push_back(&branch.test); },
                   [&](const auto& other) { pending.push_back(&other.value); }},
        command);
  }
  std::vector<Value> constants;
  while (!pending.empty()) {
    const Expression& expression = *pending.back();
    pending.pop_back();
    if (expression.isConstant()) constants.emplace_back(expression.constant);
    for (const Expression& operand : expression.operands) pending.push_back(&operand);
  }
  return constants;
}

// A chart that only copies variables is valid over lists and over numbers, and means two things.
void refuseIfAlsoOverLists(const Program& program) {
  if (!program.codings.empty()) return;
  try {
    Warnings ignored;
    listLanguage.parse(*program.source, ignored);
  } catch (const InputError&) {
    return;
  }
  throw InputError(fmt::format("{} could be a list machine or a register machine", program.name),
                   "say which with --lang list or --lang register");
}

// Fills in the parts of a row that every chart has.
template <class Chart, class Kind, bool showsLists = false>
constexpr Language withChartParts(Language row) {
  row.arity = [](const Program& program) { return Arity::exactly(program.as<Chart>().inputCount); };
  row.withTraps = [](const Program& program, std::span<const std::uint32_t> indices) -> std::any {
    Chart chart = program.as<Chart>();
    for (const std::uint32_t index : indices)
      chart.commands.at(index) = flow::Goto{idAt<flow::Label>(index)};
    return chart;
  };
  row.place = placeInChart<Chart>;
  row.run = runChart<Chart, Kind>;
  row.record = recordWith<flow::Snapshot<Kind>, moveInChart<Chart, Kind, showsLists>>;
  row.targets = [](const Program& program, std::uint32_t index) {
    std::vector<std::uint32_t> targets;
    flow::forEachTarget(program.as<Chart>().commands[index],
                        [&](flow::Label to) { targets.push_back(indexOf(to)); });
    return targets;
  };
  row.flowChart = [](const Program& program) {
    using Command = typename decltype(Chart::commands)::value_type;
    using Return = std::variant_alternative_t<std::variant_size_v<Command> - 1, Command>;
    return drawChart<Return>(program.as<Chart>(), inputsOf(program.as<Chart>()));
  };
  return withSyntax<Chart>(row);
}

// With no `read` line, any of a Minsky machine's registers can be an input.
Codings codingsOfMinsky(const Source& source) {
  const std::optional<simple::MinskyMachine> machine = simple::parseMinsky(source);
  if (!machine || machine->hasReadLine) return {};
  const auto count = static_cast<std::uint32_t>(machine->program.inputCount);
  if (machine->start.empty()) return {{&coding::padded, count, {}, machine->likelyInputs}};
  return {{&coding::registers, count - 1, joined(machine->start, " "), machine->likelyInputs}};
}

Lines linesOf(const urm::Program& machine) {
  Lines lines{.keepsNames = true};
  for (const Span span : machine.spans) lines.instructions.push_back({span});
  return lines;
}

// The counter of a LOOP is no variable of the user's.
Lines linesOf(const whilelang::Program& program) {
  Lines lines{.keepsNames = true, .variables = program.variables};
  for (const Span span : program.spans) lines.instructions.push_back({span});
  for (const whilelang::Command& command : program.commands) {
    if (command.op == whilelang::Op::Loop) lines.variables[indexOf(command.variable)].clear();
  }
  return lines;
}

// S would take all after a `;` for a comment, and a register machine would have no `return`.
Likeness likenessToWhile(const Source& source) {
  if (languageOfPath(source.name()) != nullptr || hasMisleadingMarkup(source))
    return Likeness::Possible;
  try {
    Warnings ignored;
    const whilelang::Program program = whilelang::parse(source, ignored);
    const auto setsTheAnswer = [&](const whilelang::Command& command) {
      return command.op == whilelang::Op::Assign &&
             program.variables[indexOf(command.variable)] == "X0";
    };
    return std::ranges::any_of(program.commands, setsTheAnswer) ? Likeness::Certain
                                                                : Likeness::Possible;
  } catch (const InputError&) {
    return Likeness::Possible;
  }
}

template <auto parse>
std::any parseTextbook(const Source& source, Warnings& warnings) {
  auto machine = parse(source, warnings);
  Lines lines = linesOf(machine);
  return Parsed{std::move(machine), std::move(lines)};
}

// Fills in the row of a textbook's machine, which has no `read` line and keeps its places in the
// text.
template <class Machine>
constexpr Language withTextbookParts(Language row) {
  row.domain = always<numbers>;
  row.arity = [](const Program& program) {
    return Arity{.usual = likelyInputs(program.as<Machine>())};
  };
  row.place = [](const Program& program, std::uint32_t index) -> std::optional<Place> {
    const auto& machine = program.as<Machine>();
    const Size size = program.language->size(program);
    if (index >= size.count) return std::nullopt;
    Place place{
        fmt::format("{} {}: {}", size.unit, index + 1, print(machine, idAt<flow::Label>(index)))};
    if (!machine.spans.empty()) place.span = machine.spans[index];
    return place;
  };
  row.run = runChart<Machine, Natural>;
  row.record = recordWith<flow::Snapshot<Natural>, moveInChart<Machine, Natural>>;
  row.flowChart = [](const Program& program) { return draw(program.as<Machine>()); };
  row.precedence = 1;  // as a lambda term, almost any text is valid
  return withSyntax<Machine>(row);
}

}  // namespace

constinit const Language listLanguage = withChartParts<listmachine::Program, lisp0::Datum>({
    .name = "list",
    .extension = ".lm",
    .title = "the list machine",
    .parse = parseWith<static_cast<ParseChart<listmachine::Program>>(listmachine::parse)>,
    .readJson = readWith<listmachine::readJson>,
    .domain = always<lists>,
    .constants = constantsInChart<listmachine::Language>,
    .generate = generateListMachine,
    .precedence = 1,
});

constinit const Language registerLanguage = withChartParts<regmachine::Program, Natural, true>({
    .name = "register",
    .extension = ".rm",
    .title = "the register machine",
    .parse = parseWith<static_cast<ParseChart<regmachine::Program>>(regmachine::parse)>,
    .readJson = readWith<regmachine::readJson>,
    .domain = always<numbers>,
    .constants = constantsInChart<regmachine::Language>,
    .generate = generateRegisterMachine,
    .precedence = 2,
    .vetGuess = refuseIfAlsoOverLists,
});

constinit const Language simpleLanguage = withChartParts<simple::Program, Natural>({
    .name = "simple",
    .extension = ".srm",
    .title = "the simple register machine",
    .parse = parseWith<simple::parse>,
    .readJson = readWith<simple::readJson>,
    .domain = always<numbers>,
    .generate = generateSimpleMachine,
    .impliedCodings = codingsOfMinsky,
    .precedence = 3,  // each is also a register machine
    .vetGuess = refuseIfAlsoOverLists,
});

constinit const Language urmLanguage = withTextbookParts<urm::Program>({
    .name = "urm",
    .extension = ".urm",
    .title = "the unlimited register machine",
    .parse = parseTextbook<urm::parse>,
    .readJson = readWith<urm::readJson>,
    .generate = generateUrm,
});

constinit const Language whileLanguage = withTextbookParts<whilelang::Program>({
    .name = "while",
    .extension = ".while",
    .title = "LOOP, WHILE and GOTO programs",
    .parse = parseTextbook<whilelang::parse>,
    .readJson = readWith<whilelang::readJson>,
    .generate = generateWhile,
    .otherExtensions = ".loop .goto",
    .likeness = likenessToWhile,
    .isNested = true,
});

}  // namespace ctchain::chain
