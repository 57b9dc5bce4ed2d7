#include "gui/panel/model/list_state.hpp"

namespace clonewheel::gui {
namespace {

/// The file and the token of each bookmark, in turn.
QVariantList to_variants(const std::vector<Area>& areas) {
    QVariantList stored;
    for (const Area& area : areas) {
        for (const Bookmark& mark : {area.begin, area.end})
            stored << QByteArray::fromStdString(mark.file) << mark.token;
    }
    return stored;
}

std::vector<Area> areas_from(const QVariantList& stored) {
    const auto bookmark = [&](int index) {
        return Bookmark{stored[index].toByteArray().toStdString(), stored[index + 1].toUInt()};
    };
    std::vector<Area> areas;
    for (int index = 0; index + 4 <= stored.size(); index += 4)
        areas.push_back({bookmark(index), bookmark(index + 2)});
    return areas;
}

template <class Enum>
Enum enum_from(const QVariant& stored, Enum last) {
    return stored.toUInt() <= static_cast<unsigned>(last) ? static_cast<Enum>(stored.toUInt()) : Enum{};
}

}  // namespace

QVariantMap to_variants(const ListState& state) {
    const Filter& filter = state.filter;
    QVariantMap stored{{"path", filter.path},
                       {"tokens", filter.min_tokens},
                       {"category", static_cast<int>(filter.category)},
                       {"language", QString::fromStdString(filter.language)},
                       {"grouping", static_cast<int>(state.grouping)},
                       {"column", static_cast<int>(state.order.column)},
                       {"descending", state.order.descending},
                       {"in_sight", state.is_in_sight},
                       {"bugs", state.shows_bugs},
                       {"class", qulonglong{state.class_id}},
                       {"bug", qulonglong{state.bug_id}}};
    if (filter.display_kind) stored["kind"] = static_cast<int>(*filter.display_kind);
    if (filter.scope) {
        stored["scope"] = filter.scope->label;
        stored["here"] = to_variants(filter.scope->here);
        stored["there"] = to_variants(filter.scope->there);
    }
    return stored;
}

ListState list_state_from(const QVariantMap& stored) {
    ListState state{.filter = {.path = stored["path"].toString(),
                               .min_tokens = stored["tokens"].toUInt(),
                               .category = enum_from(stored["category"], Category::Gone),
                               .language = stored["language"].toString().toStdString()},
                    .grouping = enum_from(stored["grouping"], Grouping::Role),
                    .order = {enum_from(stored["column"], Column::Language), stored["descending"].toBool()},
                    .shows_bugs = stored["bugs"].toBool(),
                    .class_id = stored["class"].toULongLong(),
                    .bug_id = stored["bug"].toULongLong(),
                    .is_in_sight = stored["in_sight"].toBool()};
    if (stored.contains("kind"))
        state.filter.display_kind = enum_from(stored["kind"], DisplayKind::ForgottenRename);
    if (stored.contains("scope")) {
        state.filter.scope = {stored["scope"].toString(), areas_from(stored["here"].toList()),
                              areas_from(stored["there"].toList())};
    }
    return state;
}

}  // namespace clonewheel::gui
