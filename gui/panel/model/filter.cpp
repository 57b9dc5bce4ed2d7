#include "gui/panel/model/filter.hpp"

#include <QStringList>
#include <algorithm>
#include <tuple>
#include <utility>

#include "gui/panel/model/display_text.hpp"
#include "index/clones/syntax/function_names.hpp"
#include "plugin/reports/content/warnings.hpp"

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

std::vector<Span> spans_of(const FileTree& file_tree, const std::vector<Area>& areas) {
    std::vector<Span> spans;
    for (const Area& area : areas) {
        if (const Span span = file_tree.span(area); span.begin < span.end) spans.push_back(span);
    }
    return spans;
}

/// `home` is what category_of() gives.
bool is_in(Category category, Category home, bool is_new) {
    if (category == home || category == Category::Gone) return true;
    return home != Category::Accepted && (category == Category::All || (category == Category::New && is_new));
}

bool is_in(Category category, const Results& results, const clones::CloneClass& clone) {
    return is_in(category, category_of(clone), results.is_new(clone));
}

bool is_in(Category category, const Results& results, const clones::Bug& bug) {
    return is_in(category, category_of(results.corpus(), bug), results.settings.compares_with_revision());
}

/// Applies all of a filter but its category.
class Matcher {
public:
    Matcher(const Results& results, const Filter& filter)
        : results_(results),
          filter_(filter),
          words_(filter.path.split(' ', Qt::SkipEmptyParts)),
          admitted_(results.corpus().files.size()) {
        if (!filter.scope) return;
        here_ = spans_of(results.file_tree(), filter.scope->here);
        there_ = spans_of(results.file_tree(), filter.scope->there);
    }

    bool match(const clones::Bug& bug) {
        if (bug.copy.tokens.size() < filter_.min_tokens) return false;
        const bool is_pair = filter_.scope && !filter_.scope->there.empty();
        return (admits(bug.copy) && is_there(bug.original)) ||
               (is_pair && admits(bug.original) && is_there(bug.copy));
    }

    std::optional<OccurrencePair> match(const clones::CloneClass& clone) {
        if (clone.tokens < filter_.min_tokens || !admits_kind(clone)) return std::nullopt;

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
        return *admitted && (!filter_.scope || touches(here_, results_.file_tree().span(occurrence)));
    }

    [[nodiscard]] bool is_there(const clones::Occurrence& occurrence) const {
        return !filter_.scope || filter_.scope->there.empty() ||
               touches(there_, results_.file_tree().span(occurrence));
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
    std::vector<Span> here_;
    std::vector<Span> there_;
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
    case Column::Saves:
        return {clone.saved_lines, {}};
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

QString title_of(Category category) {
    static constexpr std::array<const char*, kCategoryCount> kTitles{
        "Product", "Tests", "Generated", "Vendored", "All Roles", "New", "Accepted", "Gone"};
    return kTitles[static_cast<std::size_t>(category)];
}

QString describe(const Filter& filter) {
    QStringList parts{title_of(filter.category)};
    if (!filter.path.isEmpty()) parts.append("path: " + readable(filter.path.toStdString()));
    if (filter.min_tokens > 0) parts.append(with_commas(filter.min_tokens) + "+ tokens");
    if (filter.display_kind) parts.append(title_of(*filter.display_kind));
    if (!filter.language.empty()) parts.append(language_title(filter.language));
    if (filter.scope) parts.append(filter.scope->label);
    return parts.join(" · ");
}

Category category_of(const clones::CloneClass& clone) {
    return clone.is_accepted ? Category::Accepted : static_cast<Category>(clone.role);
}

Category category_of(const Corpus& corpus, const clones::Bug& bug) {
    return bug.is_accepted ? Category::Accepted : static_cast<Category>(role_of(corpus, bug.place));
}

bool passes(const Results& results, const Filter& filter, const clones::CloneClass& clone) {
    return is_in(filter.category, results, clone) && Matcher(results, filter).match(clone);
}

bool passes(const Results& results, const Filter& filter, const clones::Bug& bug) {
    return is_in(filter.category, results, bug) && Matcher(results, filter).match(bug);
}

std::vector<const clones::Bug*> select_bugs(const Results& results, const Filter& filter) {
    Matcher matcher(results, filter);
    std::vector<const clones::Bug*> bugs = reports::listed_bugs(results.findings);
    std::erase_if(bugs, [&](const clones::Bug* bug) {
        return !is_in(filter.category, results, *bug) || !matcher.match(*bug);
    });
    return bugs;
}

CategoryCounts count_categories(const Results& results, const Filter& filter, Job& job) {
    Matcher matcher(results, filter);
    CategoryCounts counts{};
    const auto count = [&](const auto& findings, std::size_t FindingCount::* number) {
        for (const auto& finding : findings) {
            job.check();
            if (!matcher.match(finding)) continue;
            for (std::size_t index = 0; index < kCategoryCount; ++index)
                counts[index].*number += is_in(static_cast<Category>(index), results, finding) ? 1 : 0;
        }
    };
    count(results.findings.classes, &FindingCount::classes);
    if (results.findings.bugs) count(*results.findings.bugs, &FindingCount::bugs);
    return counts;
}

std::vector<Entry> select_classes(const Results& results, const Filter& filter, Order order, Job& job) {
    Matcher matcher(results, filter);
    clones::FunctionNames functions(results.corpus());
    std::vector<Entry> entries;
    std::vector<SortKey> keys(results.findings.classes.size());
    for (std::uint32_t rank = 0; rank < keys.size(); ++rank) {
        job.check();
        if (!is_in(filter.category, results, results.findings.classes[rank])) continue;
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
