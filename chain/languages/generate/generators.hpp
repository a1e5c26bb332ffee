// Random programs, as text. Choices of 0 give the smallest.
//
// They have recursion, errors, endless loops and operands that are also targets, but most runs of
// most of them halt with a value.
#pragma once

#include <string>

#include "chain/data/choices.hpp"

namespace ctchain::chain {

std::string generateLisp0(Choices& choices);
std::string generateListMachine(Choices& choices);
std::string generateRegisterMachine(Choices& choices);
std::string generateSimpleMachine(Choices& choices);
std::string generateTuringMachine(Choices& choices);
std::string generateEquations(Choices& choices);
std::string generateStackCommands(Choices& choices);
std::string generateLambdaTerm(Choices& choices);
std::string generateS(Choices& choices);
std::string generateUrm(Choices& choices);
std::string generateWhile(Choices& choices);
std::string generateMu(Choices& choices);

/// Register programs too, with constants at which the loop solver changes its method.
std::string generateBoundedLoops(Choices& choices);
/// Turing machines too, with several tapes, choices or one-way tapes.
std::string generateMultitape(Choices& choices);
/// A quoted datum, for the two languages over lists.
std::string generateQuotation(Choices& choices);

}  // namespace ctchain::chain
