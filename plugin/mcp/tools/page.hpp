// A project may have thousands of findings, and a model has room for a few. Every tool pages its answer in
// the same way, and the server remembers nothing between pages.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/mcp/tools/tool.hpp"

namespace clonewheel::mcp {

/// `parameters`, and then `offset` and `limit`. `items` is a plural, such as "matches".
[[nodiscard]] std::vector<Parameter> with_paging(std::vector<Parameter> parameters, std::string_view items,
                                                 std::size_t usual_limit);

/// The text of the items that the arguments ask for, and a line that says how to get the next ones.
/// Throws UsageError if the offset is past the end.
[[nodiscard]] std::string page_of(const Arguments& arguments, std::size_t total, std::size_t usual_limit,
                                  const std::function<std::string(std::size_t item)>& text_of);

/// A line of code with its indentation and a line end, cut short if it is very long.
[[nodiscard]] std::string code_line(std::string_view line);

}  // namespace clonewheel::mcp
