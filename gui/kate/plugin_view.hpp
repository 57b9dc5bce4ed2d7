// Kate and KDevelop ask a plugin for one view per main window. This one connects the panel, which knows
// nothing of either editor, to that window's documents, cursor and menus.
#pragma once

#include <KTextEditor/MainWindow>
#include <KXMLGUIClient>
#include <QPointer>
#include <QTimer>
#include <map>
#include <memory>
#include <optional>

#include "gui/kate/document_marks.hpp"
#include "gui/kate/frameworks.hpp"
#include "gui/panel/panel.hpp"

namespace clonewheel::kate {

/// The plugin in one window of the editor: the panel as a tool view, marks in the open documents, and the
/// commands that act on the cursor.
class PluginView : public QObject, public KXMLGUIClient {
    Q_OBJECT

public:
    PluginView(KTextEditor::Plugin* plugin, KTextEditor::MainWindow* window);
    ~PluginView() override;

private Q_SLOTS:
    void offer_copies(KTextEditor::Document* document, KTextEditor::Mark mark, bool& handled);

private:
    void add_actions();
    void follow(KTextEditor::View* view);
    void refresh_marks(KTextEditor::Document* document);
    void note_change(KTextEditor::Document* document);
    [[nodiscard]] std::optional<FileId> file_of(const KTextEditor::Document& document) const;
    [[nodiscard]] const DocumentMarks* marks_of(KTextEditor::Document* document) const;
    /// The copy under the cursor; if there is none, says so.
    [[nodiscard]] std::optional<Copy> current_copy();

    void scan_project();
    void go_to_next_copy();
    void show_in_panel();
    void find_selection();
    /// Null if the code is in an archive, or its file cannot be opened.
    KTextEditor::View* open_at(const gui::Results& results, const Fragment& code);
    void fill_with_copies(QMenu& menu, KTextEditor::Document* document, int line);
    void go_to(const gui::SharedResults& results, Copy copy);
    KTextEditor::View* open(const QString& file, Position position);
    void tell(const QString& message);

    KTextEditor::MainWindow* window_;
    QPointer<QWidget> tool_view_;
    QPointer<gui::Panel> panel_;
    /// Every document that has been shown. The pointer is null if the document is not in the scan.
    std::map<KTextEditor::Document*, std::unique_ptr<DocumentMarks>> marks_;
    std::optional<std::uint64_t> last_jump_class_;  ///< the id of the class of the last jump
    QTimer rescan_timer_;
    QPointer<QObject> last_note_;  ///< the editor would queue a new note behind this one
};

}  // namespace clonewheel::kate
