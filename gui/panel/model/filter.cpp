#include "gui/panel/model/filter.hpp"

#include <QStringList>
#include <algorithm>
#include <tuple>
#include <utility>

#include "index/clones/syntax/function_names.hpp"

namespace clonewheel::gui {
namespace {

bool holds_word(const QString& path, const QString& word) {
    decltype(path.size()) from = 0;
    for (const QString& part : word.split('*', Qt::SkipEmptyParts)) {
        from = path.indexOf(part, from, Qt::CaseInsensitive);
        if (from < 0) return false;
        from += part.size();
    }
    return true;
}

bool touches(const std::vector<Span>& area, Span span) {
    const auto next = std::ranges::upper_bound(area, span.begin, {}, &Span::end);
    return next != area.end() && next->overlaps(span);
}

class Matcher {
public:
    Matcher(const Results& results, const Filter& filter)
        : results_(results),
          filter_(filter),
          words_(filter.path.split(' ', Qt::SkipEmptyParts)),
          admitted_(results.corpus().files.size()) {}

    std::optional<OccurrencePair> match(const clones::CloneClass& clone) {
        if (clone.tokens < filter_.min_tokens || !admits_kind(clone)) return std::nullopt;
        if (filter_.role && filter_.role != clone.role) return std::nullopt;
        if (filter_.only_new && !clone.is_new.value_or(true)) return std::nullopt;

        const auto count = static_cast<std::uint32_t>(clone.occurrences.size());
        // A new class is shown from its first new copy on.
        const auto first = static_cast<std::uint32_t>(
            std::ranges::find_if(clone.occurrences, [&](const auto& copy) { return clone.has_new(copy); }) -
            clone.occurrences.begin());
        for (std::uint32_t step = 0; step < count; ++step) {
            const std::uint32_t left = (first + step) % count;
            if (!admits(clone.occurrences[left])) continue;
            if (count == 1) return OccurrencePair{0, 0};  // a search may find only one
            if (const std::optional<std::uint32_t> right = partner(clone, left))
                return OccurrencePair{left, *right};
            // Another left occurrence can find a partner only if this one lies in the scope's `there`.
            if (!is_there(clone.occurrences[left])) break;
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] bool admits_kind(const clones::CloneClass& clone) const {
        if (filter_.display_kind == DisplayKind::NearMiss) return clone.kind == clones::Kind::NearMiss;
        return !filter_.display_kind || filter_.display_kind == display_kind_of(clone);
    }

    [[nodiscard]] bool admits_file(FileId file) const {
        if (words_.isEmpty()) return true;
        const QString path = results_.file_tree().path(file);
        return std::ranges::all_of(words_, [&](const QString& word) {
            return word.startsWith('-') ? word == "-" || !holds_word(path, word.mid(1))
                                        : holds_word(path, word);
        });
    }

    bool admits(const clones::Occurrence& occurrence) {
        if (!filter_.language.empty() && results_.corpus().region_of(occurrence).language != filter_.language)
            return false;
        std::optional<bool>& admitted = admitted_[static_cast<std::size_t>(occurrence.file)];
        if (!admitted) admitted = admits_file(occurrence.file);
        return *admitted &&
               (!filter_.scope || touches(filter_.scope->here, results_.file_tree().span(occurrence)));
    }

    [[nodiscard]] bool is_there(const clones::Occurrence& occurrence) const {
        return !filter_.scope || filter_.scope->there.empty() ||
               touches(filter_.scope->there, results_.file_tree().span(occurrence));
    }

    /// An occurrence other than `of` in the scope's `there`; by preference one with a forgotten rename.
    [[nodiscard]] std::optional<std::uint32_t> partner(const clones::CloneClass& clone,
                                                       std::uint32_t of) const {
        std::optional<std::uint32_t> first;
        for (std::uint32_t index = 0; index < clone.occurrences.size(); ++index) {
            const clones::Occurrence& occurrence = clone.occurrences[index];
            if (index == of || !is_there(occurrence)) continue;
            if (clone.forgotten_renames.empty() || forgotten_rename_in(clone, occurrence) != nullptr)
                return index;
            if (!first) first = index;
        }
        return first;
    }

    const Results& results_;
    const Filter& filter_;
    QStringList words_;
    std::vector<std::optional<bool>> admitted_;  ///< by file, once asked
};

using SortKey = std::pair<std::uint64_t, std::string>;

SortKey sort_key(const Results& results, const Entry& entry, Column column,
                 clones::FunctionNames& functions) {
    const clones::CloneClass& clone = results.findings.classes[entry.rank];
    const clones::Occurrence& shown = clone.occurrences[entry.choice[0]];
    switch (column) {
    case Column::Rank:
        return {entry.rank, {}};
    case Column::Role:
        return {static_cast<std::uint64_t>(clone.role), {}};
    case Column::Kind:
        return {static_cast<std::uint64_t>(display_kind_of(clone)), {}};
    case Column::Tokens:
        return {clone.tokens, {}};
    case Column::Lines:
        return {code_lines_of(results.corpus(), shown), {}};
    case Column::Copies:
        return {clone.occurrences.size(), {}};
    case Column::Language:
        return {0, results.corpus().region_of(shown).language};
    case Column::Function:
        return {0, functions.of(shown).name};
    case Column::Place:
        return {results.file_tree().span(shown).begin, {}};
    }
    return {};
}

}  // namespace

DisplayKind display_kind_of(const clones::CloneClass& clone) {
    if (!clone.forgotten_renames.empty()) return DisplayKind::ForgottenRename;
    if (clone.kind == clones::Kind::NearMiss) return DisplayKind::NearMiss;
    return clone.kind == clones::Kind::Exact ? DisplayKind::Exact : DisplayKind::Renamed;
}

QString title_of(DisplayKind display_kind) {
    static constexpr std::array kTitles{"Exact", "Renamed", "Near miss", "Forgotten rename"};
    return kTitles[static_cast<std::size_t>(display_kind)];
}

QString title_of(Role role) {
    static constexpr ByRole<const char*> kTitles{{"Product", "Test", "Generated", "Vendored"}};
    return kTitles[role];
}

std::vector<Entry> select_classes(const Results& results, const Filter& filter, Order order, Job& job) {
    Matcher matcher(results, filter);
    clones::FunctionNames functions(results.corpus());
    std::vector<Entry> entries;
    std::vector<SortKey> keys(results.findings.classes.size());
    for (std::uint32_t rank = 0; rank < keys.size(); ++rank) {
        job.check();
        if (const std::optional<OccurrencePair> choice = matcher.match(results.findings.classes[rank])) {
            entries.push_back({rank, *choice});
            keys[rank] = sort_key(results, entries.back(), order.column, functions);
        }
    }
    std::ranges::stable_sort(entries, [&](const Entry& a, const Entry& b) {
        return order.descending ? keys[b.rank] < keys[a.rank] : keys[a.rank] < keys[b.rank];
    });
    if (order.column == Column::Rank && !order.descending) {  // within a role, likely bugs lead
        std::ranges::stable_sort(entries, {}, [&](const Entry& entry) {
            const clones::CloneClass& clone = results.findings.classes[entry.rank];
            return std::pair(clone.role, clone.forgotten_renames.empty());
        });
    }
    return entries;
}

}  // namespace clonewheel::gui
