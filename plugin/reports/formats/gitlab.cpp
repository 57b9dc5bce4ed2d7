// GitLab Code Quality, which is a subset of the Code Climate format.
#include <limits>

#include "plugin/reports/content/alerts.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/json_writer.hpp"

namespace clonewheel::reports {
namespace {

std::string_view severity_of(const Alert& alert) {
    if (alert.warning != nullptr) return alert.is_minor() ? "minor" : "major";
    return alert.is_minor() ? "info" : "minor";
}

}  // namespace

void write_gitlab(const Report& report, Output& out) {
    const Alerts alerts(report);
    JsonWriter json(out, 1);

    const auto location = [&](const Passage& place) {
        json.object([&] {
            json.key("path").string(alerts.path_of(place.file));
            json.key("lines").object([&] {
                json.key("begin").number(place.extent.start.line);
                json.key("end").number(place.extent.end.line);
            });
        });
    };
    const auto issue = [&](const Alert& alert) {
        if (alert.warning != nullptr && alert.warning->is_accepted) return;
        const auto name = [&](std::size_t at) { return alerts.label_of(alert.related[at]); };
        json.object([&] {
            json.key("type").string("issue");
            json.key("check_name").string(alert.rule());
            json.key("description").string(alert.message(name));
            json.key("categories").array([&] {
                json.string(alert.warning != nullptr ? "Bug Risk" : "Duplication");
            });
            json.key("severity").string(severity_of(alert));
            json.key("fingerprint").string(alert.fingerprint);
            json.key("location");
            location(alert.place);
            json.key("other_locations").array(alert.related, location);
        });
    };
    json.array([&] { alerts.visit(std::numeric_limits<std::size_t>::max(), issue); });
}

}  // namespace clonewheel::reports
