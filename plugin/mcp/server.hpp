// More and more code is pasted by coding agents, which reach their tools by the Model Context Protocol. This
// is the protocol's side of the server: the handshake, the list of tools, and their calls.
#pragma once

#include <stop_token>

#include "plugin/mcp/project/project.hpp"

namespace clonewheel::mcp {

/// Serves on standard input and output until the input ends and every call is answered. Throws UsageError and
/// IoError for a faulty setup, and Cancelled.
void serve(Setup setup, const std::stop_token& stop);

}  // namespace clonewheel::mcp
