// consumer FILE INPUT prints what each level gives.
#include <ctchain/ctchain.hpp>
#include <iostream>

int main(int count, char** words) try {
  if (count != 3) return 2;
  const auto program = ctchain::api::Program::load(words[1]);
  const ctchain::api::Check check = program.check({words[2]});
  for (const ctchain::api::Run& run : check.levels)
    std::cout << run.level << ' ' << run.value << '\n';
  return check.verdict == ctchain::api::Verdict::Agree ? 0 : 1;
} catch (const ctchain::api::Error& error) {
  std::cerr << error.what();
  return 2;
}
