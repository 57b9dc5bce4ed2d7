// The JSON library refuses text that is not valid Unicode, yet file names and editors' buffers may hold any
// bytes, and it sets no limit on what it builds. These two functions stand between it and the client.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

namespace clonewheel::rpc {

using Json = nlohmann::json;

/// A byte that is not UTF-8 is read as `?`, and half a surrogate pair as U+FFFD, so that an editor's columns
/// still hold. Throws RequestError if the text is not JSON, or is past the limits of thresholds.hpp.
[[nodiscard]] Json parse_json(std::string text);

/// One line. Bytes that are not UTF-8 are written as U+FFFD.
[[nodiscard]] std::string json_text(const Json& value);

}  // namespace clonewheel::rpc
