#include "parsers/files/patterns/glob.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>

#include "base/error.hpp"

namespace clonewheel::files {
namespace {

using Bytes = std::bitset<256>;
using namespace std::string_view_literals;

constexpr auto kNone = std::string_view::npos;
constexpr std::size_t kMostAlternatives = 1000;

/// Each class as pairs of a first and a last byte.
constexpr auto kClasses = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"alnum", "09AZaz"},
    {"alpha", "AZaz"},
    {"blank", "  \t\t"},
    {"cntrl", "\0\x1f\x7f\x7f"sv},
    {"digit", "09"},
    {"graph", "!~"},
    {"lower", "az"},
    {"print", " ~"},
    {"punct", "!/:@[`{~"},
    {"space", "  \t\n\r\r"},
    {"upper", "AZ"},
    {"xdigit", "09AFaf"},
});

std::size_t index_of(char byte) {
    return static_cast<unsigned char>(byte);
}

void add_range(Bytes& bytes, char first, char last) {
    for (std::size_t byte = index_of(first); byte <= index_of(last); ++byte) bytes.set(byte);
}

Bytes in_either_case(Bytes bytes) {
    for (std::size_t lower = 'a', upper = 'A'; lower <= 'z'; ++lower, ++upper) {
        if (bytes[lower] || bytes[upper]) bytes.set(lower).set(upper);
    }
    return bytes;
}

/// Takes one byte, perhaps quoted, off the front of `rest`.
std::optional<char> take_byte(std::string_view& rest) {
    if (rest.starts_with('\\')) rest.remove_prefix(1);
    if (rest.empty()) return std::nullopt;
    const char byte = rest.front();
    rest.remove_prefix(1);
    return byte;
}

/// The name in "[:name:]", if `rest` starts with that.
std::optional<std::string_view> class_name(std::string_view rest) {
    const std::size_t close = rest.find(']');
    if (!rest.starts_with("[:") || close == kNone || close < 3 || rest[close - 1] != ':') return std::nullopt;
    return rest.substr(2, close - 3);
}

/// Takes "[...]" off the front of `rest`. One that is malformed holds no byte.
Bytes take_set(std::string_view& rest, bool ignore_case) {
    rest.remove_prefix(1);
    const bool negated = rest.starts_with('!') || rest.starts_with('^');
    if (negated) rest.remove_prefix(1);
    Bytes bytes;
    do {  // a `]` that comes first is a member
        if (const auto name = class_name(rest)) {
            const auto* known = std::ranges::find(kClasses, *name, &decltype(kClasses)::value_type::first);
            if (known == kClasses.end()) return {};
            const std::string_view ranges = known->second;
            for (std::size_t i = 0; i < ranges.size(); i += 2) add_range(bytes, ranges[i], ranges[i + 1]);
            rest.remove_prefix(name->size() + "[::]"sv.size());
            continue;
        }
        const std::optional<char> first = take_byte(rest);
        if (!first) return {};
        bytes.set(index_of(*first));
        if (rest.starts_with('-') && !rest.starts_with("-]")) {
            rest.remove_prefix(1);
            const std::optional<char> last = take_byte(rest);
            if (!last) return {};
            add_range(bytes, *first, *last);
        }
    } while (!rest.starts_with(']'));
    rest.remove_prefix(1);
    if (ignore_case) bytes = in_either_case(bytes);
    return (negated ? ~bytes : bytes).reset('/');
}

/// Takes what matches exactly one byte off the front of `rest`.
Bytes take_one(std::string_view& rest, bool ignore_case) {
    if (rest.starts_with('[')) return take_set(rest, ignore_case);
    const bool any = rest.starts_with('?');
    const std::optional<char> byte = take_byte(rest);
    if (!byte) return {};
    if (any) return Bytes().set().reset('/');
    return ignore_case ? in_either_case(Bytes().set(index_of(*byte))) : Bytes().set(index_of(*byte));
}

/// Where the `{`, the commas and the `}` of a first list of alternatives stand; empty if there is none.
std::vector<std::size_t> innermost_list(std::string_view pattern) {
    std::vector<std::size_t> marks;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        if (pattern[at] == '\\') {
            ++at;
        } else if (pattern[at] == '{') {
            marks = {at};
        } else if (!marks.empty() && (pattern[at] == ',' || pattern[at] == '}')) {
            marks.push_back(at);
            if (pattern[at] == ',') continue;
            if (marks.size() > 2) return marks;
            marks.clear();
        }
    }
    return {};
}

}  // namespace

Glob::Glob(std::string_view pattern, bool ignore_case) {
    for (std::string_view rest = pattern; !rest.empty();) {
        if (rest.starts_with('*')) {
            rest = pattern.substr(add_stars(pattern, pattern.size() - rest.size()));
        } else {
            steps_.push_back({Kind::Byte, take_one(rest, ignore_case)});
        }
    }
}

std::size_t Glob::add_stars(std::string_view pattern, std::size_t at) {
    const std::size_t end = std::min(pattern.find_first_not_of('*', at), pattern.size());
    const std::string_view after = pattern.substr(end);
    const bool starts_name = end - at > 1 && (at == 0 || pattern[at - 1] == '/');
    if (starts_name && after.starts_with('/')) {
        steps_.push_back({Kind::Folders});
        return end + 1;
    }
    const bool whole_name = starts_name && (after.empty() || after.starts_with("\\/"));
    steps_.push_back({whole_name ? Kind::Anything : Kind::WithinName});
    return end;
}

bool Glob::matches(std::string_view path) const {
    // Nearly every path is turned away by the single bytes at either end.
    std::span<const Step> steps = steps_;
    for (; !steps.empty() && steps.front().kind == Kind::Byte; steps = steps.subspan(1)) {
        if (path.empty() || !steps.front().bytes[index_of(path.front())]) return false;
        path.remove_prefix(1);
    }
    for (; !steps.empty() && steps.back().kind == Kind::Byte; steps = steps.first(steps.size() - 1)) {
        if (path.empty() || !steps.back().bytes[index_of(path.back())]) return false;
        path.remove_suffix(1);
    }

    // reached[n]: whether the steps so far match the first n bytes of the path.
    std::vector<bool> reached(path.size() + 1);
    reached[0] = true;
    for (const Step& step : steps) {
        bool before = reached[0];  // reached[n - 1] as the last step left it; for Folders, any up to there
        if (step.kind == Kind::Byte) reached[0] = false;
        for (std::size_t n = 1; n <= path.size(); ++n) {
            const bool here = reached[n];
            const char byte = path[n - 1];
            if (step.kind == Kind::Byte) {
                reached[n] = before && step.bytes[index_of(byte)];
            } else if (step.kind == Kind::Folders) {
                reached[n] = here || (before && byte == '/');
            } else {
                reached[n] = here || (reached[n - 1] && (byte != '/' || step.kind == Kind::Anything));
            }
            before = here || (before && step.kind == Kind::Folders);
        }
    }
    return reached.back();
}

std::vector<std::string> expand_braces(std::string_view pattern) {
    std::vector<std::string> done;
    std::vector<std::string> open{std::string(pattern)};
    while (!open.empty()) {
        if (done.size() + open.size() > kMostAlternatives) {
            throw UsageError(fmt::format("'{}' has more than {} alternatives", pattern, kMostAlternatives));
        }
        const std::string next = std::move(open.back());
        open.pop_back();
        const std::vector<std::size_t> marks = innermost_list(next);
        if (marks.empty()) done.push_back(next);
        for (std::size_t i = marks.size(); i-- > 1;) {
            const std::string choice = next.substr(marks[i - 1] + 1, marks[i] - marks[i - 1] - 1);
            open.push_back(next.substr(0, marks.front()) + choice + next.substr(marks.back() + 1));
        }
    }
    return done;
}

}  // namespace clonewheel::files
