// What a user can do about a finding: accept it, set its folder aside, mend it, and take any of that back.
// This asks the question, has the history make the change, and leads the user on to the next finding, or
// back.
#pragma once

#include <QObject>
#include <optional>

#include "gui/panel/model/edit_history.hpp"

namespace clonewheel::gui {

class NoticeBar;
class Panel;

class FindingActions : public QObject {
public:
    FindingActions(Panel& panel, NoticeBar& notice, TextEditor editor);

    /// Whether a class or a bug of the scan is current; one that was searched for or is gone does not count.
    [[nodiscard]] bool has_current() const;
    [[nodiscard]] bool can_mend() const;
    [[nodiscard]] EditHistory& history() { return history_; }

    /// These act on the current finding.
    void accept_current();
    void set_aside();
    void mend();

    /// For a finding that an editor has under its cursor.
    void accept(const SharedResults& scan, const FindingId& finding);

    void compare_with_revision();
    void compare_with_archive(const std::string& file);

    /// Call it once the browser has a new scan. It leads to what the last undo or comparison has brought.
    void follow_scan(const Results& scan);

private:
    [[nodiscard]] FindingId current() const;
    /// Says why not.
    [[nodiscard]] bool has_project_folder(const Results& scan) const;
    void tell_comparison(const Results& scan);

    Panel& panel_;
    NoticeBar& notice_;
    std::optional<FindingId> coming_back_;  ///< after an undo, until the next scan
    QString compared_with_;                 ///< as in the last scan
    EditHistory history_;
};

}  // namespace clonewheel::gui
