// What submissions are held to: the reference's answers, worked out once for them all.
#pragma once

#include <optional>
#include <vector>

#include "chain/check/check.hpp"

namespace ctchain::mark {

/// The times that a run gets, in seconds.
struct Patience {
  /// At first, and at most.
  double most = 0.5;
  /// After many have run out of time.
  double least = 0.004;
  /// For the proof of one file.
  double proof = 2;
};

struct Question {
  chain::Case test;
  /// The reference's. It is unknown only if the case says what to expect.
  chain::Run answer;
};

struct Exercise {
  chain::Program reference;
  /// The shortest inputs first. There is at least one.
  std::vector<Question> questions = {};
  /// How many made-up inputs are left out, as the reference did not answer in time.
  std::size_t leftOut = 0;
  /// Whether all the inputs are made up, and the reference is undefined on them all.
  bool showsNothing = false;
  /// If the number of inputs was guessed: more of them, with which the reference gives another
  /// value than without.
  std::optional<chain::Inputs> longerInputs = {};
  /// Whether other inputs count too: smaller ones that fail, and all in a proof.
  bool coversAllInputs = true;
  Patience patience = {};

  /// The most that a question gives.
  std::size_t inputCount() const;
};

/// Runs the reference. Throws InputError if it contradicts a listed case, and Exhausted if it
/// leaves one open, or answers none.
void addQuestions(Exercise& exercise, std::vector<chain::Case> listed,
                  std::vector<chain::Case> madeUp, const chain::Settings& settings);

/// Runs one program on many inputs. Each time that it runs out of time or memory it gets less time,
/// so that one that loops on many costs little more than one that loops on one.
class Timekeeper {
 public:
  Timekeeper(const Patience& patience, const chain::Settings& settings)
      : patience_(patience), settings_(settings), allowance_(patience.most) {}

  /// `usual` is what the reference took. Throws Exhausted on an interrupt.
  chain::Run run(const chain::Program& program, const chain::Inputs& inputs, double usual = 0);
  /// For further runs of the same program.
  chain::Settings settings() const;

 private:
  Patience patience_;
  const chain::Settings& settings_;
  double allowance_;
  double slowest_ = 0;
};

/// As a line of an input list would give them.
std::string textOf(const chain::Inputs& inputs);
/// "on 1 0", "with no input"
std::string onInput(const chain::Inputs& inputs);
std::string textOf(const chain::Expected& expected);
/// The answer, as far as it is compared.
std::string textOf(const chain::Program& program, const chain::Run& run,
                   const chain::Settings& settings);

}  // namespace ctchain::mark
