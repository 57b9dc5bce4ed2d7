// Working through findings changes the user's files: the baseline, the settings file, and code that has a
// bug. All such changes are made here, in the order in which they were asked for, so that each can be taken
// back.
#pragma once

#include <QObject>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "gui/panel/model/background_worker.hpp"
#include "gui/panel/model/results.hpp"
#include "plugin/engine/edits/file_edit.hpp"

namespace clonewheel::gui {

/// A change to a file's whole text, for an editor to make in its document.
struct TextEdit {
    QString file;
    QString before;
    QString after;
};
/// Returns false, and changes nothing, unless the document's text is as before.
using TextEditor = std::function<bool(const TextEdit&)>;

/// A class or a bug.
struct FindingId {
    std::uint64_t id = 0;
    bool is_bug = false;
    std::string path;  ///< of the bug or the first copy, since findings may share an id

    friend bool operator==(const FindingId&, const FindingId&) = default;
};
[[nodiscard]] FindingId id_of(const Corpus& corpus, const clones::CloneClass& clone);
[[nodiscard]] FindingId id_of(const Corpus& corpus, const clones::Bug& bug);

/// Every call returns at once. `scan` is what the user was looking at, and must have a project folder.
class EditHistory : public QObject {
    Q_OBJECT

public:
    /// Without an `editor`, code is mended on disk.
    EditHistory(TextEditor editor, QObject* parent);
    /// Finishes what was asked for.
    ~EditHistory() override;

    void accept(SharedResults scan, const FindingId& finding, const QString& reason);
    /// Leaves a folder or file out, or gives it a role. Its path starts at the project's folder. `finding` is
    /// the one to come back to.
    void set_aside(SharedResults scan, const FindingId& finding, std::string path, std::optional<Role> role);
    /// `bug` is one of the scan's.
    void mend(SharedResults scan, const clones::Bug* bug);

    /// Takes back the last change, unless someone else has changed one of its files since. Either way, that
    /// change leaves the history.
    void undo();
    void clear() { steps_.clear(); }
    [[nodiscard]] bool can_undo() const { return !steps_.empty() || worker_.busy(); }

Q_SIGNALS:
    void made(const QString& message);
    void undone(const QString& message, const clonewheel::gui::FindingId& finding);
    void failed(const QString& message);
    void can_undo_changed();

private:
    struct Step {
        QString message;
        FindingId finding;
        std::vector<engine::FileEdit> files;
        std::optional<TextEdit> text;
    };

    /// Runs `plan` in the background, and makes the changes that it returns.
    void make(std::function<Step(Job&)> plan);
    void undo_last();
    [[nodiscard]] bool edit_text(const Step& step);

    TextEditor editor_;
    std::vector<Step> steps_;
    BackgroundWorker worker_{this};
};

}  // namespace clonewheel::gui
