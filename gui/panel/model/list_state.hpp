// The lists come back as the user left them. This is all that it takes, in a form that the preferences can
// store. They may be from another version or edited by hand, so whatever makes no sense gets its default.
#pragma once

#include <QVariantMap>
#include <cstdint>

#include "gui/panel/model/grouping.hpp"

namespace clonewheel::gui {

struct ListState {
    Filter filter;
    Grouping grouping = Grouping::None;
    Order order;
    bool shows_bugs = false;
    std::uint64_t class_id = 0;  ///< of the current class; 0 for the top row
    std::uint64_t bug_id = 0;
    bool is_in_sight = false;  ///< else the overview is

    friend bool operator==(const ListState&, const ListState&) = default;
};

[[nodiscard]] QVariantMap to_variants(const ListState& state);
[[nodiscard]] ListState list_state_from(const QVariantMap& stored);

}  // namespace clonewheel::gui
