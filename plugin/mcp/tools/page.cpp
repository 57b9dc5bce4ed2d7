#include "plugin/mcp/tools/page.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"
#include "plugin/mcp/tools/thresholds.hpp"

namespace clonewheel::mcp {

std::vector<Parameter> with_paging(std::vector<Parameter> parameters, std::string_view items,
                                   std::size_t usual_limit) {
    parameters.push_back({"offset", Parameter::Type::Count, fmt::format("How many {} to skip.", items)});
    parameters.push_back(
        {"limit", Parameter::Type::Count,
         fmt::format("How many {} to give. Default: {}; at most {}.", items, usual_limit, kLargestPage)});
    return parameters;
}

std::string page_of(const Arguments& arguments, std::size_t total, std::size_t usual_limit,
                    const std::function<std::string(std::size_t)>& text_of) {
    const std::size_t offset = arguments.count("offset", 0);
    if (offset > 0 && offset >= total)
        throw UsageError(fmt::format("offset {} is past the end: there are {} in all", offset, total));
    const std::size_t limit = std::clamp<std::size_t>(arguments.count("limit", usual_limit), 1, kLargestPage);
    const std::size_t end = std::min(total, offset + limit);
    std::string page;
    for (std::size_t item = offset; item < end; ++item) page += text_of(item);
    if (end < total) page += fmt::format("{} more; call again with offset {}.\n", total - end, end);
    return page;
}

std::string code_line(std::string_view line) {
    std::size_t end = 0;
    for (std::size_t characters = 0; characters < kLongestLine && end < line.size(); ++characters)
        end += std::max<std::size_t>(utf8_length(line.substr(end)), 1);
    return fmt::format("{}{}\n", line.substr(0, end), end < line.size() ? "…" : "");
}

}  // namespace clonewheel::mcp
