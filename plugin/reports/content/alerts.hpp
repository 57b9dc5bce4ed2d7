// Code review tools show an alert only on the lines that a change touches. So for SARIF, GitLab and GitHub,
// every occurrence becomes an alert of its own, which points to the others of its class. In a new class only
// the new copies do. A bug is an alert that points to its original.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/engine/workspace/repository_paths.hpp"
#include "plugin/reports/content/quotes.hpp"
#include "plugin/reports/content/report.hpp"
#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::reports {

inline constexpr std::string_view kDuplicateCode = "duplicate-code";

struct Alert {
    const Warning* warning = nullptr;           ///< null for duplicate code
    const clones::CloneClass* clone = nullptr;  ///< null for a bug
    std::optional<bool> is_new;                 ///< set if there is an earlier state
    Passage place;
    std::vector<Passage> related;  ///< the first few other copies
    std::size_t unlisted = 0;      ///< how many more there are
    std::string lead;              ///< the message, up to where it lists `related`
    /// Unique in the report. Moving code within its file, reformatting it or renaming keeps it the same.
    std::string fingerprint;

    /// "duplicate-code", or the rule of the warning.
    [[nodiscard]] std::string_view rule() const {
        return warning != nullptr ? name_of(warning->rule) : kDuplicateCode;
    }
    /// Whether it deserves less attention than the others of its rule: it is old, accepted, or only possible.
    [[nodiscard]] bool is_minor() const;
    /// The whole message, with `name(i)` for each of `related`.
    [[nodiscard]] std::string message(const std::function<std::string(std::size_t)>& name) const;
};

class Alerts {
public:
    explicit Alerts(const Report& report);

    /// Visits the first `limit` alerts, and returns how many are left. Bugs and forgotten renames come
    /// first, and what is old or accepted last. Files that the scanned ones were compared with have no
    /// alerts.
    std::size_t visit(std::size_t limit, const std::function<void(const Alert&)>& visitor) const;

    /// From the top of the repository, as the tools want it.
    [[nodiscard]] std::string path_of(FileId file) const;
    /// The same with the line, for a message.
    [[nodiscard]] std::string label_of(const Passage& place) const;

private:
    const Report& report_;
    Warnings warnings_;
    mutable engine::RepositoryPaths paths_;  ///< it remembers its answers
};

}  // namespace clonewheel::reports
