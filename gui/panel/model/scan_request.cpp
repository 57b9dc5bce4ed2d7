#include "gui/panel/model/scan_request.hpp"

#include <algorithm>

namespace clonewheel::gui {
namespace {

QVariantMap as_map(const clones::Options& options) {
    return {{"min-tokens", options.min_tokens},
            {"min-lines", options.min_lines},
            {"identifiers", static_cast<int>(options.identifiers)},
            {"literals", static_cast<int>(options.literals)},
            {"near-miss", options.near_miss},
            {"min-similarity", options.min_similarity},
            {"all", options.all},
            {"bugs", options.bugs ? static_cast<int>(*options.bugs) : -1}};
}

template <class Enum>
Enum choice_in(const QVariant& number, Enum last) {
    return static_cast<Enum>(std::clamp(number.toInt(), 0, static_cast<int>(last)));
}

}  // namespace

QVariantMap differences(const clones::Options& chosen, const clones::Options& own) {
    QVariantMap map = as_map(chosen);
    const QVariantMap others = as_map(own);
    for (const QString& name : others.keys()) {
        if (map[name] == others[name]) map.remove(name);
    }
    return map;
}

clones::Options with_differences(clones::Options own, const QVariantMap& differences) {
    QVariantMap map = as_map(own);
    map.insert(differences);
    own.min_tokens = std::max(1U, map["min-tokens"].toUInt());
    own.min_lines = map["min-lines"].toUInt();
    own.identifiers = choice_in(map["identifiers"], clones::Identifiers::Any);
    own.literals = choice_in(map["literals"], clones::Literals::Same);
    own.near_miss = map["near-miss"].toBool();
    own.min_similarity = map["min-similarity"].toDouble();
    own.all = map["all"].toBool();
    own.bugs.reset();
    if (map["bugs"].toInt() >= 0) own.bugs = choice_in(map["bugs"], clones::Confidence::Possible);
    return own;
}

}  // namespace clonewheel::gui
