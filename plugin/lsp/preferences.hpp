// People write the server's options by hand in their editor's configuration, where a misspelled one would
// otherwise do nothing, in silence. docs/editors.md lists them.
#pragma once

#include "plugin/lsp/analysis/editor_state.hpp"
#include "plugin/lsp/protocol/client.hpp"

namespace clonewheel::lsp {

/// `preferences` with an object of options laid over them. A bad one is shown to the user, and changes
/// nothing.
[[nodiscard]] Preferences with_options(Preferences preferences, const rpc::Json& options, Client& client);

}  // namespace clonewheel::lsp
