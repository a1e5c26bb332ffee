#include "ctchain/ctchain.hpp"

#include <fmt/core.h>

#include "chain/check/check.hpp"
#include "chain/files/artifact.hpp"
#include "chain/files/export_folder.hpp"
#include "chain/files/load.hpp"
#include "chain/prove/parting.hpp"

namespace ctchain::api {

struct Program::Contents {
  chain::Program program;
  std::vector<std::string> warnings;

  static Contents read(Source source, const chain::Language* language) {
    Warnings found;
    Contents contents{chain::load(std::move(source), language, found)};
    chain::chooseData(contents.program, chain::Given::Unseen);
    for (const Diagnostic& warning : found) contents.warnings.push_back(toString(warning));
    return contents;
  }
};

namespace {

// Runs `body` with the options in force, and lets out only the errors that the header names.
template <class Body>
auto guarded(const Options& options, const Body& body) {
  const chain::Settings settings{.limits = {options.timeoutSeconds, options.memoryMebibytes},
                                 .maxSteps = options.steps,
                                 .literal = options.literal,
                                 .route = options.route};
  try {
    return body(settings);
  } catch (const InputError& error) {
    throw Error(error.what());
  } catch (const Exhausted& error) {
    throw OutOfBudget(error.what());
  } catch (const std::bad_alloc&) {
    throw OutOfBudget("the system has no more memory");
  }
}

// The same, for work that sets no budgets of its own.
template <class Body>
auto budgeted(const Options& options, const Body& body) {
  return guarded(options, [&](const chain::Settings& settings) {
    const Budget budget(settings.limits);
    return body();
  });
}

// Unlike an argument, an input here never names a file.
chain::Inputs parseInputs(const chain::Program& program, const std::vector<std::string>& texts,
                          const chain::Settings& settings) {
  const Budget budget(settings.limits);
  chain::requireArity(program, texts.size());
  chain::Inputs inputs;
  for (const std::string& text : texts) {
    const Source source(fmt::format("input {}", inputs.size() + 1), text);
    inputs.push_back(chain::domainOf(program).parse(source));
  }
  return inputs;
}

std::vector<chain::Level> levelsFrom(chain::Program program, const chain::Settings& settings) {
  program.parent = nullptr;
  program.map = nullptr;
  program.translation = nullptr;
  return chain::levelsAlong(program, chain::routeDown(program, settings.route), settings);
}

Run publish(const chain::RunReport& report) {
  static_assert(static_cast<int>(Outcome::Unknown) == static_cast<int>(ctchain::Outcome::Unknown));
  return {report.level,  static_cast<Outcome>(report.outcome),
          report.value,  toString(report.steps),
          report.reason, report.result ? std::string(toString(*report.result)) : ""};
}

}  // namespace

Program::Program(Contents contents)
    : contents_(std::make_shared<const Contents>(std::move(contents))) {}

Program Program::load(const std::string& path, const Options& options) {
  return budgeted(options,
                  [&] { return Program(Contents::read(Source::fromFile(path), nullptr)); });
}

Program Program::parse(const std::string& text, const std::string& language,
                       const Options& options) {
  return budgeted(options, [&] {
    return Program(Contents::read(Source("program", text),
                                  language.empty() ? nullptr : &chain::languageNamed(language)));
  });
}

std::string Program::language() const { return std::string(contents_->program.language->name); }

std::size_t Program::size() const {
  return contents_->program.language->size(contents_->program).count;
}

const std::vector<std::string>& Program::warnings() const { return contents_->warnings; }

std::string Program::text(const Options& options) const {
  return budgeted(options, [&] { return chain::toText(contents_->program); });
}

std::string Program::json(const Options& options) const {
  return budgeted(options, [&] { return chain::toJson(contents_->program); });
}

Program Program::compile(const std::string& language, const Options& options) const {
  return guarded(options, [&](const chain::Settings& settings) {
    return Program({chain::compile(contents_->program, chain::languageNamed(language), settings)});
  });
}

Run Program::run(const std::vector<std::string>& inputs, const Options& options) const {
  return guarded(options, [&](const chain::Settings& settings) {
    const chain::Program& program = contents_->program;
    const chain::Inputs values = parseInputs(chain::lineage(program).front(), inputs, settings);
    return publish(chain::describe(program, chain::run(program, values, settings), 0, settings));
  });
}

Check Program::check(const std::vector<std::string>& inputs, const Options& options) const {
  return guarded(options, [&](const chain::Settings& settings) {
    const chain::Program& program = contents_->program;
    const chain::Case test{parseInputs(chain::lineage(program).front(), inputs, settings)};
    std::vector<chain::Level> levels = levelsFrom(program, settings);
    chain::learnSymbols(levels, {&test.inputs, 1}, settings);
    chain::addLoopIfAlone(levels, {&test, 1}, settings);
    const chain::CheckReport report =
        chain::check(std::move(levels), {&test, 1}, 0, settings, chain::findParting);
    static_assert(static_cast<int>(Verdict::Disagree) ==
                  static_cast<int>(chain::Verdict::Disagree));
    Check result{.verdict = static_cast<Verdict>(report.verdict), .json = chain::toJson(report)};
    for (const chain::RunReport& run : report.cases.front().runs)
      result.levels.push_back(publish(run));
    return result;
  });
}

std::vector<std::string> Program::exportTo(const std::string& folder,
                                           const Options& options) const {
  return guarded(options, [&](const chain::Settings& settings) {
    const chain::Exported exported = chain::writeExport(
        folder, levelsFrom(contents_->program, settings), std::nullopt, settings);
    if (exported.shortfall) throw Exhausted(*exported.shortfall);
    return exported.written;
  });
}

}  // namespace ctchain::api
