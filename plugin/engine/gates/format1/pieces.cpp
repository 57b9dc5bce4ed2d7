#include "plugin/engine/gates/format1/pieces.hpp"

#include <algorithm>

#include "base/hash.hpp"

namespace clonewheel::engine::format1 {
namespace {

using clones::Occurrence;

/// A longer phrase, such as a table or a chain of calls, also ends after each `,` and `)`.
constexpr std::uint32_t kLongestWholePhrase = 24;
/// How far back a name is looked for, which bounds the work in a phrase that nothing ends.
constexpr std::uint32_t kLongestReach = 64;

/// Where units start and end, with both ends of the file.
std::vector<std::uint32_t> unit_bounds(const TokenStream& code) {
    std::vector<std::uint32_t> bounds{0, code.size()};
    for (const Unit& unit : code.units) bounds.insert(bounds.end(), {unit.tokens.begin, unit.tokens.end});
    std::ranges::sort(bounds);
    bounds.erase(std::unique(bounds.begin(), bounds.end()), bounds.end());
    return bounds;
}

std::vector<std::uint32_t> phrase_bounds(const TokenStream& code, const Vocabulary& vocabulary) {
    const auto ends_a_part = [&](Token token) {
        if (token.is_name()) return false;
        const std::string_view spelling = vocabulary.spelling(token.symbol());
        return spelling == "," || spelling == ")";
    };
    std::vector<std::uint32_t> bounds;
    for (const std::uint32_t end : unit_bounds(code)) {
        if (!bounds.empty() && end - bounds.back() > kLongestWholePhrase) {
            for (std::uint32_t at = bounds.back() + 1; at < end; ++at) {
                if (ends_a_part(code.tokens[at - 1])) bounds.push_back(at);
            }
        }
        bounds.push_back(end);
    }
    return bounds;
}

Fingerprint fingerprint_of(const Corpus& corpus, FileId file, TokenRange range) {
    const std::span<const Token> tokens = corpus[file].code().slice(range);
    std::uint64_t hash = hash_bytes(corpus.region_of({file, range}).group);
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        if (!tokens[at].is_name()) {
            hash = hash_next(hash, corpus.vocabulary->hash(tokens[at].symbol()));
            continue;
        }
        // A name counts as the distance to its last use, or as 0.
        const std::size_t reach = std::min<std::size_t>(at, kLongestReach);
        std::size_t distance = 1;
        while (distance <= reach && tokens[at - distance] != tokens[at]) ++distance;
        hash = hash_next(hash, distance <= reach ? distance : 0);
    }
    return static_cast<Fingerprint>(hash >> 32);
}

/// The pieces' ends must be in order, as their starts are.
std::span<const Piece> within(std::span<const Piece> pieces, TokenRange range) {
    const auto starts_before = [&](const Piece& piece) { return piece.tokens.begin < range.begin; };
    const auto ends_within = [&](const Piece& piece) { return piece.tokens.end <= range.end; };
    const auto first = std::ranges::partition_point(pieces, starts_before);
    return {first, std::partition_point(first, pieces.end(), ends_within)};
}

}  // namespace

FingerprintCounts count_fingerprints(std::span<const Piece> pieces) {
    FingerprintCounts counts;
    for (const Piece& piece : pieces) ++counts[piece.fingerprint];
    return counts;
}

DuplicatedCode::DuplicatedCode(const Corpus& corpus, std::span<const clones::CloneClass> classes, Job& job) {
    job.begin("Fingerprinting", classes.size());
    for (const clones::CloneClass& clone : classes) {
        for (const Occurrence& place : clone.occurrences) {
            if (!files_.contains(place.file)) files_[place.file] = cut(corpus, place.file);
            if (within(files_[place.file].windows, place.tokens).empty()) {
                short_ones_[place] = {place.tokens, fingerprint_of(corpus, place.file, place.tokens)};
            } else {
                long_ones_.insert(place);
            }
        }
        job.advance();
    }
}

DuplicatedCode::File DuplicatedCode::cut(const Corpus& corpus, FileId id) {
    const std::vector<std::uint32_t> bounds = phrase_bounds(corpus[id].code(), *corpus.vocabulary);
    File file;
    for (std::size_t first = 0, last = 0; first + 1 < bounds.size(); ++first) {
        const TokenRange phrase{bounds[first], bounds[first + 1]};
        file.phrases.push_back({phrase, fingerprint_of(corpus, id, phrase) >> 16});
        while (last < bounds.size() && bounds[last] < phrase.begin + kWindowTokens) ++last;
        if (last == bounds.size()) continue;
        const TokenRange window{phrase.begin, bounds[last]};
        file.windows.push_back({window, fingerprint_of(corpus, id, window)});
    }
    return file;
}

std::span<const Piece> DuplicatedCode::windows(const Occurrence& occurrence) const {
    const auto short_one = short_ones_.find(occurrence);
    if (short_one != short_ones_.end()) return {&short_one->second, 1};
    return within(files_.at(occurrence.file).windows, occurrence.tokens);
}

std::span<const Piece> DuplicatedCode::phrases(const Occurrence& occurrence) const {
    return within(files_.at(occurrence.file).phrases, occurrence.tokens);
}

FingerprintCounts DuplicatedCode::windows_of(const clones::CloneClass& clone) const {
    FingerprintCounts counts;
    for (const Occurrence& place : joined(clone.occurrences)) {
        for (const Piece& window : windows(place)) ++counts[window.fingerprint];
    }
    return counts;
}

Stretches DuplicatedCode::stretches() const {
    std::vector<Occurrence> places = joined(std::vector(long_ones_.begin(), long_ones_.end()));
    for (const auto& [place, window] : short_ones_) places.push_back(place);
    Stretches stretches;
    for (const Occurrence& place : places)
        ++stretches[{count_fingerprints(windows(place)), count_fingerprints(phrases(place))}];
    return stretches;
}

std::vector<Occurrence> DuplicatedCode::joined(std::span<const Occurrence> occurrences) const {
    std::vector<Occurrence> places;
    for (const Occurrence& next : occurrences) {
        Occurrence* last = places.empty() ? nullptr : &places.back();
        if (last != nullptr && last->file == next.file && last->tokens.overlaps(next.tokens) &&
            !short_ones_.contains(*last) && !short_ones_.contains(next)) {
            last->tokens.end = std::max(last->tokens.end, next.tokens.end);
        } else {
            places.push_back(next);
        }
    }
    return places;
}

}  // namespace clonewheel::engine::format1
