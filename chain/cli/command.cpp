#include "chain/cli/command.hpp"

namespace ctchain::cli {

std::span<const Command> allCommands() {
  static const Command table[] = {
      runCommand(),         //
      compileCommand(),     //
      checkCommand(),       //
      markCommand(),        //
      exportCommand(),      //
      proveCommand(),       //
      fuzzCommand(),        //
      viewCommand(),        //
      expandCommand(),      //
      encodeCommand(),      //
      decodeCommand(),      //
      numberCommand(),      //
      strategiesCommand(),  //
      reduceCommand(),      //
      pcpCommand(),         //
  };
  return table;
}

}  // namespace ctchain::cli
