// A coding agent starts its tools as programs, so the MCP server is a command. This turns the command's
// flags into the server's setup.
#pragma once

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] Command mcp_command();

}  // namespace clonewheel::cli
