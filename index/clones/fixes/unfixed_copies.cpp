#include "index/clones/fixes/unfixed_copies.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <tuple>
#include <utility>

#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "index/clones/fixes/new_names.hpp"
#include "index/clones/fixes/seeds.hpp"
#include "index/clones/fixes/thresholds.hpp"
#include "index/clones/syntax/spellings.hpp"

namespace clonewheel::clones {
namespace {

/// Tests repeat each other on purpose, and other code is not the project's to mend.
bool is_maintained(const Corpus& corpus, const Fragment& code) {
    const SourceFile& file = corpus[code.file];
    return file.purpose == Purpose::Scanned && file.has_spellings() && !file.is_frozen &&
           file.role_of(code.tokens) == Role::Product && corpus.roles.admits(Role::Product);
}

bool touch(TokenRange one, TokenRange other) {
    return one.begin <= other.end && other.begin <= one.end;
}

/// From the start of the first edit to the end of the last.
TokenRange edited_part(const CarriedFix& carried) {
    return {carried.matches.front().at, carried.lines_of(carried.matches.size() - 1).end};
}

/// All that matches around the edits, in the fixed code.
TokenRange original_of(const CarriedFix& carried) {
    const std::uint32_t begin = carried.fix->edits.front().after.begin;
    return {begin - std::min(begin, carried.matches.front().ahead),
            std::min(carried.fix->file->after->size(),
                     carried.fix->edits.back().after.end + carried.matches.back().behind)};
}

/// A run of like statements matches itself, and an entry that is added to it is needed only once.
bool overlaps_original(const CarriedFix& carried) {
    return carried.copy.file == carried.fix->file->id && carried.copy.tokens.overlaps(original_of(carried));
}

/// `found` has the most evidence first.
void drop_idioms(std::vector<CarriedFix>& found) {
    std::map<const Fix*, std::size_t> copies;
    std::map<const Fix*, int> least_evidence;
    for (const CarriedFix& carried : found) {
        if (copies[carried.fix]++ == kMostCopies)
            least_evidence[carried.fix] = kEvidenceOverIdiom * carried.evidence;
    }
    std::erase_if(found,
                  [&](const CarriedFix& carried) { return carried.evidence < least_evidence[carried.fix]; });
}

class CopyFinder {
public:
    CopyFinder(const Corpus& corpus, const Change& change, Job& job)
        : corpus_(corpus), change_(change), job_(job) {
        for (const FileId file : change.added)
            size_ += corpus[file].role == Role::Product ? corpus[file].code().size() : 0;
        const SymbolKinds kinds(*change.vocabulary);
        for (const EditedFile& file : change.edited) {
            job.check();
            if (corpus[file.id].role == Role::Product && size_ <= kLargestChange) add_edits(file, kinds);
        }
        if (size_ > kLargestChange) fixes_.clear();
        if (fixes_.empty()) return;
        const NewNames new_names(corpus, change, edits_);
        std::erase_if(fixes_, [&](const Fix& fix) { return new_names.are_used_by(fix); });
    }

    [[nodiscard]] Confidence confidence_in(const CarriedFix& carried) const {
        return carried.evidence >= kLeastLikelyEvidence && size_ <= kLargestLikelyChange
                   ? Confidence::Likely
                   : Confidence::Possible;
    }

    /// By file and place. No two change the same code.
    [[nodiscard]] std::vector<CarriedFix> find() const {
        if (fixes_.empty()) return {};
        const SeedTable table(fixes_);
        std::vector<CarriedFix> found =
            parallel_collect<CarriedFix>(corpus_.files.size(), [&](std::size_t file, auto& all) {
                job_.check();
                std::ranges::move(copies_in(static_cast<FileId>(file), table), std::back_inserter(all));
            });
        std::erase_if(found, [&](const CarriedFix& carried) {
            return size_ > kLargestSmallChange && carried.evidence < kLeastEvidence;
        });
        std::ranges::stable_sort(found, std::greater(), &CarriedFix::evidence);
        if (!change_.is_known_fix) drop_idioms(found);
        return best_of(std::move(found));
    }

private:
    void add_edits(const EditedFile& file, const SymbolKinds& kinds) {
        std::vector<Edit>& edits = edits_[file.id] = edits_in(file);
        std::erase_if(edits,
                      [&](const Edit& edit) { return !is_maintained(corpus_, {file.id, edit.after}); });
        for (const Edit& edit : edits) size_ += edit.before.size() + edit.after.size();
        if (size_ <= kLargestChange)
            std::ranges::move(fixes_among(edits, file, *change_.vocabulary, kinds),
                              std::back_inserter(fixes_));
    }

    [[nodiscard]] std::vector<CarriedFix> copies_in(FileId file, const SeedTable& table) const {
        if (corpus_[file].role != Role::Product || std::ranges::binary_search(change_.added, file)) return {};
        const TokenStream& code = corpus_[file].code();
        const std::vector<Seed> seeds = table.seeds_in(code);
        if (seeds.empty()) return {};
        const UnitTree units(code, *change_.vocabulary);
        std::vector<CarriedFix> found;
        std::vector<std::size_t> tries(fixes_.size());
        for (const Seed& seed : seeds) {
            if (tries[seed.fix] == kMostTriesInFile) continue;
            const Fix& fix = fixes_[seed.fix];
            const TokenRange lines = fix.edits[seed.edit].before;
            if (code.region_at(seed.at).group != fix.file->before->region_at(lines.begin).group) continue;
            const Surroundings copy{code, function_at({seed.at, seed.at + lines.size()}, code, units)};
            if (copy.tokens.empty()) continue;
            const auto match = match_context({*fix.file->before, fix.function}, lines, copy, seed.at);
            if (!match || match->evidence < kLeastEvidenceOfFirstEdit) continue;
            ++tries[seed.fix];
            auto carried = carry(fix, seed.edit, *match, file, copy, *change_.vocabulary);
            if (!carried || !is_maintained(corpus_, carried->copy) || was_edited(*carried) ||
                overlaps_original(*carried))
                continue;
            if (std::ranges::none_of(found, [&](const CarriedFix& other) {
                    return other.fix == &fix && touch(edited_part(other), edited_part(*carried));
                }))
                found.push_back(std::move(*carried));
        }
        return found;
    }

    /// Whoever edits a copy right there has seen it.
    [[nodiscard]] bool was_edited(const CarriedFix& carried) const {
        const auto edits = edits_.find(carried.copy.file);
        const auto [begin, end] = edited_part(carried);
        return edits != edits_.end() && std::ranges::any_of(edits->second, [&](const Edit& edit) {
                   return touch({begin, end + kCloseEdits}, {edit.after.begin, edit.after.end + kCloseEdits});
               });
    }

    /// Where a change made the same fix in two copies, a third gets it from the one that it is most like.
    /// `found` has the most evidence first.
    static std::vector<CarriedFix> best_of(std::vector<CarriedFix> found) {
        std::vector<CarriedFix> best;
        for (CarriedFix& next : found) {
            if (std::ranges::none_of(best, [&](const CarriedFix& taken) {
                    return taken.copy.file == next.copy.file && touch(edited_part(taken), edited_part(next));
                }))
                best.push_back(std::move(next));
        }
        std::ranges::sort(best, {}, [](const CarriedFix& carried) {
            return Fragment{carried.copy.file, edited_part(carried)};
        });
        return best;
    }

    const Corpus& corpus_;
    const Change& change_;
    Job& job_;
    std::map<FileId, std::vector<Edit>> edits_;
    std::vector<Fix> fixes_;
    std::size_t size_ = 0;  ///< the tokens of product code in the lines that the change removes and adds
};

/// Whether `next` is a later fix of the same original, carried to the same copy.
bool continues(const CarriedFix& last, const CarriedFix& next) {
    return last.fix->file == next.fix->file && last.fix->function == next.fix->function &&
           last.fix < next.fix && last.copy.file == next.copy.file &&
           last.copy.tokens.overlaps(next.copy.tokens);
}

/// Some lines without the symbols at their start that have no text. For no lines, the token before them.
TokenRange place_of(TokenRange lines, const TokenStream& code) {
    while (!lines.empty() && !has_text(code.tokens[lines.begin])) ++lines.begin;
    if (!lines.empty()) return lines;
    std::uint32_t token = lines.begin - std::min(lines.begin, 1U);
    while (token > 0 && !has_text(code.tokens[token])) --token;
    return {token, token + 1};
}

TokenRange hull_of(TokenRange one, TokenRange other) {
    return {std::min(one.begin, other.begin), std::max(one.end, other.end)};
}

std::uint64_t hash_of(const Corpus& corpus, const Fragment& fragment, std::uint64_t hash) {
    const TokenStream& code = corpus[fragment.file].code();
    for (const Token token : code.slice(fragment.tokens)) {
        const bool is_symbol = !token.is_name() && !token.is_literal();
        hash =
            hash_next(hash, is_symbol ? corpus.vocabulary->hash(token.symbol()) : spelled_hash(code, token));
    }
    return hash;
}

Bug bug_of(const Corpus& corpus, std::span<const CarriedFix> fixes, Confidence confidence) {
    const CarriedFix& first = fixes.front();
    const CarriedFix& last = fixes.back();
    const FileId file = first.copy.file;
    const EditedFile& original = *first.fix->file;
    const TokenRange start = first.fix->edits.front().after;
    Bug bug{.rule = BugRule::UnfixedCopy,
            .confidence = confidence,
            .place = {file, place_of(first.lines_of(0), corpus[file].code())},
            .original_place = {original.id, place_of(start, *original.after)}};
    bug.copy = {file, hull_of(hull_of(first.copy.tokens, last.copy.tokens), bug.place.tokens)};
    bug.original = {original.id,
                    hull_of(hull_of(original_of(first), original_of(last)), bug.original_place.tokens)};
    bug.id = hash_of(corpus, bug.original_place, hash_of(corpus, bug.place, hash_bytes(name_of(bug.rule))));
    return bug;
}

}  // namespace

std::vector<Bug> find_unfixed_copies(const Corpus& corpus, const Change& change, Confidence confidence,
                                     const PatchWriter& patch_of, Job& job) {
    job.begin("Looking for unfixed copies");
    const CopyFinder finder(corpus, change, job);
    const std::vector<CarriedFix> found = finder.find();
    std::vector<Bug> bugs;
    for (std::size_t begin = 0, end = 1; begin < found.size(); begin = end++) {
        while (end < found.size() && continues(found[end - 1], found[end])) ++end;
        const std::span<const CarriedFix> fixes = std::span(found).subspan(begin, end - begin);
        Bug bug = bug_of(corpus, fixes, finder.confidence_in(fixes.front()));
        if (bug.confidence > confidence) continue;
        bug.patch = patch_of(fixes);
        bugs.push_back(std::move(bug));
    }
    return bugs;
}

}  // namespace clonewheel::clones
