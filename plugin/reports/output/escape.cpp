#include "plugin/reports/output/escape.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace clonewheel::reports {

std::string escaped(std::string_view text, std::span<const Escape> escapes) {
    std::string result;
    while (!text.empty()) {
        const auto escape = std::ranges::find_if(escapes, [&](const Escape& each) {
            return text.front() == each.from.front() && text.starts_with(each.from);
        });
        const bool found = escape != escapes.end();
        result += found ? escape->to : text.substr(0, 1);
        text.remove_prefix(found ? escape->from.size() : 1);
    }
    return result;
}

std::string printable_code(std::string_view code) {
    std::string text;
    for (auto end = code.find_first_of("\t\n"); end != std::string_view::npos;
         end = code.find_first_of("\t\n")) {
        text += printable(code.substr(0, end));
        text += code[end];
        code.remove_prefix(end + 1);
    }
    return text + printable(code);
}

}  // namespace clonewheel::reports
