#include "plugin/engine/gates/moves.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "base/hash.hpp"
#include "base/sorted.hpp"
#include "parsers/files/text/lines.hpp"

namespace clonewheel::engine {
namespace {

constexpr double kMinSimilarity = 0.5;
/// A line in more removed files than this, such as `}`, suggests none of them.
constexpr std::size_t kMaxFilesPerLine = 64;

double similarity_of(const LineSet& one, const LineSet& other) {
    std::size_t shared = 0;
    auto theirs = other.lines.begin();
    for (const LineSet::Line& line : one.lines) {
        while (theirs != other.lines.end() && theirs->hash < line.hash) ++theirs;
        if (theirs != other.lines.end() && theirs->hash == line.hash)
            shared += std::min(line.bytes, theirs->bytes);
    }
    return 2 * static_cast<double>(shared) /
           static_cast<double>(std::max<std::size_t>(one.bytes + other.bytes, 1));
}

struct Pair {
    double similarity;
    bool keeps_name;
    std::size_t added;
    std::size_t removed;
};

/// Each added file with the removed ones that have its text, or one of its rarer lines.
std::vector<Pair> similar_pairs(std::span<const LineSet> added, std::span<const LineSet> removed) {
    std::unordered_map<std::uint64_t, std::vector<std::size_t>> by_line;
    std::unordered_map<std::uint64_t, std::vector<std::size_t>> by_text;
    for (std::size_t file = 0; file < removed.size(); ++file) {
        by_text[removed[file].hash].push_back(file);
        for (const LineSet::Line& line : removed[file].lines) by_line[line.hash].push_back(file);
    }
    std::vector<Pair> pairs;
    for (std::size_t file = 0; file < added.size(); ++file) {
        std::vector<std::size_t> others = by_text[added[file].hash];
        for (const LineSet::Line& line : added[file].lines) {
            const auto holders = by_line.find(line.hash);
            if (holders != by_line.end() && holders->second.size() <= kMaxFilesPerLine)
                others.insert(others.end(), holders->second.begin(), holders->second.end());
        }
        sort_unique(others);
        for (const std::size_t other : others) {
            const double similarity = similarity_of(added[file], removed[other]);
            if (similarity >= kMinSimilarity)
                pairs.push_back({similarity, added[file].name == removed[other].name, file, other});
        }
    }
    return pairs;
}

}  // namespace

LineSet::LineSet(std::string file_name, std::string_view text)
    : name(std::move(file_name)), hash(hash_bytes(text)) {
    std::map<std::uint64_t, std::size_t> sizes;
    while (!text.empty()) {
        const std::string_view line = files::trimmed(files::take_line(text));
        if (!line.empty()) sizes[hash_bytes(line)] += line.size();
        bytes += line.size();
    }
    for (const auto& [line, size] : sizes) lines.push_back({line, size});
}

std::vector<std::optional<std::size_t>> find_moves(std::span<const LineSet> added,
                                                   std::span<const LineSet> removed) {
    std::vector<Pair> pairs = similar_pairs(added, removed);
    std::ranges::stable_sort(pairs, std::greater(),
                             [](const Pair& pair) { return std::tie(pair.similarity, pair.keeps_name); });
    std::vector<std::optional<std::size_t>> moves(added.size());
    std::vector<bool> is_moved(removed.size());
    for (const Pair& pair : pairs) {
        if (moves[pair.added] || is_moved[pair.removed]) continue;
        moves[pair.added] = pair.removed;
        is_moved[pair.removed] = true;
    }
    return moves;
}

}  // namespace clonewheel::engine
