// The cheapest moment to stop a copy is when it is pasted, and every editor speaks the Language Server
// Protocol. The server reads messages and keeps to the protocol's life cycle; a Worker does all analysis.
// `protocol/` knows nothing of clones, and `analysis/` nothing of JSON.
#pragma once

#include <stop_token>

#include "plugin/lsp/analysis/project_settings.hpp"

namespace clonewheel::lsp {

/// Serves standard input and output until the client says `exit` or goes away, and returns whether it asked
/// for `shutdown` before. It changes the working folder. Throws Cancelled if asked to stop, and IoError.
[[nodiscard]] bool serve(ApplyFlags apply_flags, std::stop_token stop);

}  // namespace clonewheel::lsp
