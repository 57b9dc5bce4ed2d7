#include "index/clones/fixes/edits.hpp"

#include "base/hash.hpp"
#include "index/clones/fixes/diff.hpp"
#include "index/clones/syntax/spellings.hpp"

namespace clonewheel::clones {
namespace {

/// A symbol without text is a line of its own, since it belongs to neither of its neighbours.
struct Lines {
    explicit Lines(const TokenStream& code) {
        const std::vector<Extent> extents = code.layout.extents({0, code.size()});
        for (std::uint32_t at = 0; at < code.size(); ++at) {
            const Token token = code.tokens[at];
            if (at == 0 || extents[at].start.line > extents[at - 1].end.line || !has_text(token) ||
                !has_text(code.tokens[at - 1])) {
                starts.push_back(at);
                hashes.push_back(has_text(token) ? extents[at].start.column : 0);
            }
            hashes.back() = hash_next(hashes.back(), spelled_hash(code, token));
        }
        starts.push_back(code.size());
    }

    [[nodiscard]] TokenRange tokens_of(TokenRange lines) const {
        return {starts[lines.begin], starts[lines.end]};
    }

    std::vector<std::uint32_t> starts;
    std::vector<std::uint64_t> hashes;
};

std::vector<std::uint64_t> hashes_of(const TokenStream& code, TokenRange tokens,
                                     const EarlierNames& earlier_names) {
    std::vector<std::uint64_t> hashes;
    for (std::uint32_t at = tokens.begin; at < tokens.end; ++at) {
        const auto earlier = earlier_names.find(name_at(code, at));
        hashes.push_back(earlier == earlier_names.end() ? spelled_hash(code, code.tokens[at])
                                                        : hash_bytes(earlier->second));
    }
    return hashes;
}

}  // namespace

std::vector<Edit> edits_in(const EditedFile& file) {
    const Lines before(*file.before);
    const Lines after(*file.after);
    std::vector<Edit> edits;
    for (const auto& [left, right] : diff(before.hashes, after.hashes))
        edits.push_back({.before = before.tokens_of(left), .after = after.tokens_of(right)});
    return edits;
}

std::vector<Gap> gaps_in(const Edit& edit, const EditedFile& file, const EarlierNames& earlier_names) {
    std::vector<Gap> gaps =
        diff(hashes_of(*file.before, edit.before, {}), hashes_of(*file.after, edit.after, earlier_names));
    for (auto& [left, right] : gaps) {
        left = {edit.before.begin + left.begin, edit.before.begin + left.end};
        right = {edit.after.begin + right.begin, edit.after.begin + right.end};
    }
    return gaps;
}

void compare_tokens(Edit& edit, const EditedFile& file, const EarlierNames& earlier_names) {
    TokenPair next{edit.before.begin, edit.after.begin};
    const auto keep_up_to = [&](std::uint32_t end) {
        while (next.left < end) edit.kept.push_back({next.left++, next.right++});
    };
    for (const Gap& gap : gaps_in(edit, file, earlier_names)) {
        keep_up_to(gap.left.begin);
        while (next.left < gap.left.end) edit.removed.push_back(next.left++);
        while (next.right < gap.right.end) edit.added.push_back(next.right++);
    }
    keep_up_to(edit.before.end);
}

}  // namespace clonewheel::clones
