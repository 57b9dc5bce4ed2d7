#include "gui/panel/model/side_by_side.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <tuple>
#include <utility>

#include "gui/panel/model/display_text.hpp"
#include "index/clones/near_misses/compare.hpp"
#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::gui {
namespace {

/// The most characters of a value that the table of differences shows.
constexpr int kLongestValue = 80;

class SideBySideBuilder {
public:
    SideBySideBuilder(const Results& results, const clones::Occurrence& on_left,
                      const clones::Occurrence& on_right, clones::Comparison comparison)
        : corpus_(results.corpus()),
          side_by_side_{.listings = {make_listing(results.workspace(), on_left),
                                     make_listing(results.workspace(), on_right)}},
          comparison_(std::move(comparison)) {}

    SideBySide make(std::uint64_t id, std::span<const reports::Warning> warnings) && {
        side_by_side_.id = id;
        set_rows();
        if (left().problem.isEmpty() && right().problem.isEmpty()) {
            for (const reports::Warning& warning : warnings) mark_bug(warning);
            mark_names();
            mark_values();
            mark_gaps();
        }
        std::ranges::sort(side_by_side_.changed_rows);
        const auto repeats = std::ranges::unique(side_by_side_.changed_rows);
        side_by_side_.changed_rows.erase(repeats.begin(), repeats.end());
        return std::move(side_by_side_);
    }

private:
    CodeListing& left() { return side_by_side_.listings[0]; }
    CodeListing& right() { return side_by_side_.listings[1]; }
    [[nodiscard]] const TokenStream& code(const CodeListing& listing) const {
        return corpus_[listing.occurrence.file].code();
    }
    static int line_of(const CodeListing& listing, std::uint32_t token) {
        return listing.line_at(listing.styled_tokens[token].begin);
    }

    static int row_of(const CodeListing& listing, std::uint32_t token) {
        return listing.row_of_line[line_of(listing, token)];
    }

    /// Gives rows to the lines before `ends`, so that the lines at `ends` come into one row.
    void fill_rows(std::array<int, 2> ends, bool blanks_first) {
        const auto missing = [&](int side) {
            return ends[side] - static_cast<int>(side_by_side_.listings[side].row_of_line.size());
        };
        const int rows = side_by_side_.rows + std::max(missing(0), missing(1));
        for (const int side : {0, 1}) {
            CodeListing& listing = side_by_side_.listings[side];
            if (blanks_first) listing.line_of_row.resize(rows - missing(side), kNone);
            while (missing(side) > 0) {
                listing.line_of_row.push_back(static_cast<int>(listing.row_of_line.size()));
                listing.row_of_line.push_back(static_cast<int>(listing.line_of_row.size()) - 1);
            }
            listing.line_of_row.resize(rows, kNone);
        }
        side_by_side_.rows = rows;
    }

    void set_rows() {
        fill_rows({left().first_line, right().first_line}, true);
        side_by_side_.first_row = side_by_side_.rows;
        std::array<int, 2> faced{left().first_line - 1, right().first_line - 1};
        for (const clones::TokenPair pair : comparison_.pairs) {
            const std::array lines{line_of(left(), pair.left), line_of(right(), pair.right)};
            if (lines[0] <= faced[0] || lines[1] <= faced[1]) continue;
            fill_rows(lines, false);
            faced = lines;
        }
        fill_rows({left().last_line + 1, right().last_line + 1}, false);
        side_by_side_.last_row = side_by_side_.rows - 1;
        fill_rows({left().line_count(), right().line_count()}, false);
    }

    void mark(CodeListing& listing, std::uint32_t token, Mark mark, int difference) {
        StyledToken& styled = listing.styled_tokens[token];
        if (styled.mark != Mark::None || styled.begin == styled.end) return;
        styled.mark = mark;
        styled.difference = difference;
        side_by_side_.changed_rows.push_back(row_of(listing, token));
    }

    static QString text_of(const CodeListing& listing, TokenRange tokens) {
        const int begin = listing.styled_tokens[tokens.begin].begin;
        const int length = listing.styled_tokens[tokens.end - 1].end - begin;
        const QString text = listing.text.mid(begin, std::min(length, kLongestValue)).simplified();
        return readable(text.toStdString()) + (length > kLongestValue ? "…" : "");
    }

    /// Counts one more use of a difference, and returns its index.
    int count(Difference difference) {
        const auto [known, is_new] =
            known_.try_emplace({difference.mark, difference.texts[0], difference.texts[1]},
                               static_cast<int>(side_by_side_.differences.size()));
        if (is_new) {
            if (difference.mark == Mark::Renamed) difference.colour = colours_++;
            side_by_side_.differences.push_back(std::move(difference));
        }
        ++side_by_side_.differences[known->second].uses;
        return known->second;
    }

    void mark_pair(Mark kind, clones::TokenPair pair, std::array<QString, 2> texts) {
        const int difference =
            count({.mark = kind, .texts = std::move(texts), .row = row_of(left(), pair.left)});
        mark(left(), pair.left, kind, difference);
        mark(right(), pair.right, kind, difference);
    }

    /// The token opposite `token` of `side`: the one that it is aligned with, or the one at the same offset
    /// in a gap that is equally long on both sides.
    [[nodiscard]] std::optional<std::uint32_t> facing(int side, std::uint32_t token) const {
        for (const clones::TokenPair pair : comparison_.pairs) {
            const std::array tokens{pair.left, pair.right};
            if (tokens[side] == token) return tokens[1 - side];
        }
        for (const clones::Gap& gap : comparison_.gaps) {
            const std::array ranges{gap.left, gap.right};
            if (gap.left.size() != gap.right.size() || !ranges[side].contains({token, token + 1})) continue;
            return ranges[1 - side].begin + (token - ranges[side].begin);
        }
        return std::nullopt;
    }

    /// What faces a warning on the other side. A near miss may be shown beside any of its copies.
    [[nodiscard]] TokenRange counterpart(const reports::Warning& warning, int side) const {
        if (warning.clone == nullptr) return warning.original_place.tokens;
        const std::optional<std::uint32_t> partner = facing(side, warning.place.tokens.begin);
        return partner ? TokenRange{*partner, *partner + 1} : TokenRange{};
    }

    void mark_bug(const reports::Warning& warning) {
        if (warning.copy != left().occurrence && warning.copy != right().occurrence) return;
        const int side = warning.copy == right().occurrence ? 1 : 0;
        CodeListing& listing = side_by_side_.listings[side];
        CodeListing& other = side_by_side_.listings[1 - side];
        const TokenRange own = warning.place.tokens;
        const TokenRange faced = counterpart(warning, side);
        Difference difference{.mark = Mark::Bug,
                              .claim = QString::fromStdString(reports::claim_of(warning)),
                              .row = row_of(listing, own.begin)};
        difference.texts[side] = text_of(listing, own);
        if (!faced.empty()) difference.texts[1 - side] = text_of(other, faced);
        const int index = count(std::move(difference));
        for (auto token = own.begin; token < own.end; ++token) mark(listing, token, Mark::Bug, index);
        if (warning.rule == clones::BugRule::UnfixedCopy) return;  // its original shows the edit as a gap
        for (auto token = faced.begin; token < faced.end; ++token)
            mark(other, token, Mark::Counterpart, index);
    }

    void mark_names() {
        for (const clones::TokenPair pair : comparison_.pairs) {
            const Token a = code(left()).tokens[pair.left];
            const Token b = code(right()).tokens[pair.right];
            if (!a.is_name() || !b.is_name() || left().styled_tokens[pair.left].mark != Mark::None) continue;
            const std::string_view from = code(left()).names[a.name()];
            const std::string_view to = code(right()).names[b.name()];
            if (from != to && !from.empty() && !to.empty())
                mark_pair(Mark::Renamed, pair, {readable(from), readable(to)});
        }
    }

    void mark_values() {
        if (!corpus_[left().occurrence.file].has_spellings() ||
            !corpus_[right().occurrence.file].has_spellings())
            return;
        for (const clones::TokenPair pair : comparison_.pairs) {
            const Token a = code(left()).tokens[pair.left];
            const Token b = code(right()).tokens[pair.right];
            if (!a.is_literal() || !b.is_literal() || a == b) continue;
            mark_pair(Mark::Value, pair,
                      {text_of(left(), {pair.left, pair.left + 1}),
                       text_of(right(), {pair.right, pair.right + 1})});
        }
    }

    void mark_gaps() {
        for (const clones::Gap& gap : comparison_.gaps) {
            for (auto token = gap.left.begin; token < gap.left.end; ++token)
                mark(left(), token, Mark::Gap, kNone);
            for (auto token = gap.right.begin; token < gap.right.end; ++token)
                mark(right(), token, Mark::Gap, kNone);
        }
    }

    const Corpus& corpus_;
    SideBySide side_by_side_;
    clones::Comparison comparison_;
    std::map<std::tuple<Mark, QString, QString>, int> known_;
    int colours_ = 0;
};

}  // namespace

QString describe(const Difference& difference) {
    if (difference.mark == Mark::Bug) return difference.claim;
    if (difference.numbered_token)
        return QString("#%1: ").arg(difference.colour + 1) + difference.texts[0] + ", " +
               difference.texts[1] + ", …";
    return (difference.mark == Mark::Value ? "Changed value: " : "Renamed: ") + difference.texts[0] + " → " +
           difference.texts[1];
}

SideBySide make_side_by_side(const Results& results, const clones::CloneClass& clone, OccurrencePair choice) {
    const clones::Occurrence& left = clone.occurrences[choice[0]];
    const clones::Occurrence& right = clone.occurrences[choice[1]];
    return SideBySideBuilder(results, left, right, clones::compare(results.corpus(), left, right))
        .make(clone.id, reports::warnings_in(results.corpus(), clone));
}

SideBySide make_side_by_side(const Results& results, const clones::Bug& bug) {
    return SideBySideBuilder(results, bug.original, bug.copy,
                             reports::compare_with_original(results.corpus(), bug))
        .make(bug.id, std::array{reports::Warning{bug}});
}

}  // namespace clonewheel::gui
