#include "chain/languages/written.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "chain/languages/flow_chart.hpp"
#include "core/text/scanner.hpp"
#include "core/text/utf8.hpp"

namespace ctchain::chain {
namespace {

const Written* writtenAt(const Program& program, std::uint32_t index) {
  if (!program.lines || index >= program.lines->instructions.size()) return nullptr;
  const Written& written = program.lines->instructions[index];
  return written.span.end == 0 ? nullptr : &written;
}

// On one line, with single spaces.
std::string textAt(const Program& program, Span span) {
  const std::string& all = program.source->text();
  std::string text;
  for (Scanner scanner(*program.source, span); !scanner.atEnd(); scanner.advance()) {
    const Span here = scanner.here();
    if (scanner.peek() != ' ' && scanner.peek() != '\n') {
      text.append(all, here.begin, here.end - here.begin);
    } else if (!text.ends_with(' ')) {
      text += ' ';
    }
  }
  return shorten(text, tracedWidth);
}

std::string labelOf(const Program& program, const Written& written) {
  if (written.label.end == 0) return "";
  return "label " + shorten(textAt(program, written.label));
}

// `written` is null at the terminal snapshot of a language that has one.
TraceLine lineAsWritten(const Program& program, const Written* written, const TraceLine& line) {
  const std::uint32_t number = written ? program.source->lineAt(written->span.begin) : 0;
  const auto text = [&, written, number] {
    if (written == nullptr) return fmt::format("{:<40}  {}", " end", line.state());
    const std::string label = textAt(program, written->label);
    const std::string instruction =
        fmt::format("{}{}{}", label, label.empty() ? "" : ": ", textAt(program, written->span));
    std::string shown = fmt::format("{:>4}  {:<34}  {}", number, instruction, line.state());
    if (line.loop == nullptr) return shown;
    return fmt::format("{}  loop, {} {}", shown, ctchain::abbreviate(line.loop->turns),
                       line.loop->turns == 1 ? "turn" : "turns");
  };
  const auto writeMembers = [&, written, number](JsonWriter& writer) {
    if (written != nullptr) {
      writer.key("line").integer(number).key("command").string(textAt(program, written->span));
    }
    if (line.loop != nullptr) writeJson(writer, *line.loop);
    line.writeState(writer);
  };
  return {line.steps, text, writeMembers};
}

}  // namespace

std::optional<Place> placeAsWritten(const Program& program, std::uint32_t index) {
  std::optional<Place> place = program.language->place(program, index);
  if (!place) return place;
  if (isPastTheEnd(program, index))
    return Place{"after the last command", Span{program.lines->end, program.lines->end}};
  const Written* written = writtenAt(program, index);
  if (written == nullptr) return place;
  return Place{program.lines->keepsNames ? place->text : labelOf(program, *written), written->span};
}

std::string labelOrLine(const Program& program, std::uint32_t index) {
  const Written* written = writtenAt(program, index);
  if (written == nullptr) return fmt::format("label {}", index + 1);
  if (written->label.end != 0) return labelOf(program, *written);
  return fmt::format("line {}", program.source->lineAt(written->span.begin));
}

bool isPastTheEnd(const Program& program, std::uint32_t index) {
  return program.lines && index >= program.lines->instructions.size();
}

void refuseMacros(const Program& program) {
  if (!program.lines) return;
  const std::vector<Written>& all = program.lines->instructions;
  const auto macro = std::ranges::find(all, Written::Kind::Macro, &Written::kind);
  if (macro == all.end()) return;
  throw InputError(*program.source, macro->span, "this is a macro, which --no-macros forbids",
                   "the instructions are V ← V + 1, V ← V - 1, V ← V and IF V ≠ 0 GOTO L");
}

Trace traceAsWritten(const Program& program, Trace trace) {
  if (!program.lines) return trace;
  return [program, trace = std::move(trace),
          inside = std::optional<std::uint32_t>()](const TraceLine& line) mutable {
    if (!line.state) return trace(line);
    const Written* written = writtenAt(program, line.place);
    if (written != nullptr) {
      if (written->kind == Written::Kind::Added || inside == written->span.begin) return;
      // A solved loop ends where it began, and the instruction there is then still to be done.
      inside = line.loop == nullptr ? std::optional(written->span.begin) : std::nullopt;
    }
    trace(lineAsWritten(program, written, line));
  };
}

std::optional<RunReport> failureAsWritten(const Program& program, const Inputs& inputs,
                                          Settings settings) {
  constexpr Limits brief{.seconds = 2, .mebibytes = 500};
  const Program origin = lineage(program).front();
  if (!program.parent || !origin.source) return std::nullopt;
  settings.limits = brief;
  settings.maxSteps = 0;
  settings.literal = false;
  settings.singleStack = false;
  settings.trace = nullptr;
  try {
    const Run own = run(origin, inputs, settings);
    if (own.outcome == Outcome::Undefined) return describe(origin, own, 0, settings);
  } catch (const InputError&) {
    return std::nullopt;
  }
  return std::nullopt;
}

}  // namespace ctchain::chain
