// How the protocol's values are written as JSON and read from it. What a client has not said that it can
// take is left out here, so that the rest of the server need not ask.
#pragma once

#include <span>
#include <string_view>

#include "plugin/lsp/protocol/types.hpp"
#include "plugin/rpc/json_text.hpp"

namespace clonewheel::lsp {

using rpc::Json;

inline constexpr std::string_view kServerName = "clonewheel";
inline constexpr std::string_view kAcceptCommand = "clonewheel.accept";

/// The member at a path such as "/workspace/applyEdit"; null if it is missing.
[[nodiscard]] const Json& member_of(const Json& value, const std::string& path);

// These throw if a member is missing or has the wrong type, which a connection reports as invalid params.

[[nodiscard]] Position position_from(const Json& value);
[[nodiscard]] Range range_from(const Json& value);
[[nodiscard]] Acceptance acceptance_from(const Json& value);

[[nodiscard]] Capabilities capabilities_from(const Json& value);
/// The server's, for a client that has these.
[[nodiscard]] Json server_capabilities(const Capabilities& client);

[[nodiscard]] Json json_of(std::span<const Location> locations);
[[nodiscard]] Json json_of(std::span<const Diagnostic> diagnostics, const Capabilities& client);
[[nodiscard]] Json json_of(std::span<const CodeAction> actions, const Capabilities& client);
[[nodiscard]] Json json_of(const Hover& hover, const Capabilities& client);

}  // namespace clonewheel::lsp
