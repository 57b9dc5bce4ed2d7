// A request is read on one thread and answered on another, after the analysis has caught up. So its params
// are checked at once and turned into a Query, which holds all that the answer will need.
#pragma once

#include <functional>
#include <string>

#include "plugin/lsp/analysis/projects.hpp"
#include "plugin/rpc/json_text.hpp"

namespace clonewheel::lsp {

/// Gives the result. It throws rpc::RequestError if the document has changed since the request.
using Query = std::function<rpc::Json(Projects& projects, Job& job)>;

/// `state` is the editor's at the time of the request. Throws for an unknown method or malformed params.
[[nodiscard]] Query query_for(const std::string& method, const rpc::Json& params, const EditorState& state,
                              const Capabilities& client);

}  // namespace clonewheel::lsp
