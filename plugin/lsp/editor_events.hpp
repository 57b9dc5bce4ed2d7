// The editor tells the server of its folders, documents and options in many small messages. Each is laid
// over the one EditorState here, on the thread that reads them.
#pragma once

#include <string>

#include "plugin/lsp/analysis/editor_state.hpp"
#include "plugin/lsp/protocol/client.hpp"

namespace clonewheel::lsp {

/// From the params of `initialize`. A bad option is shown to the user, and keeps its default.
[[nodiscard]] EditorState initial_state(const rpc::Json& params, Client& client);

/// Applies a notification, and returns false if it is of no concern. If its params are malformed, it throws
/// and leaves the state as it was.
bool apply_notification(EditorState& state, const std::string& method, const rpc::Json& params,
                        Client& client);

}  // namespace clonewheel::lsp
