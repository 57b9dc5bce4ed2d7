// The tools know nothing of JSON. These functions turn a tool's parameters into the schema that a client
// reads, and check a model's arguments against them, in words that let it correct its call.
#pragma once

#include "plugin/mcp/tools/tool.hpp"
#include "plugin/rpc/json_text.hpp"

namespace clonewheel::mcp {

/// An entry of `tools/list`.
[[nodiscard]] rpc::Json listing_of(const Tool& tool);

/// Models often send null or "" for what they leave out, and numbers as text, so those pass.
/// Throws UsageError.
[[nodiscard]] Arguments arguments_from(const rpc::Json& given, const Tool& tool);

}  // namespace clonewheel::mcp
