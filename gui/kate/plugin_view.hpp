// Kate and KDevelop ask a plugin for one view per main window. This one connects the panel, which knows
// nothing of either editor, to that window's documents, cursor and menus.
#pragma once

#include <KTextEditor/MainWindow>
#include <KXMLGUIClient>
#include <QPointer>
#include <optional>

#include "gui/kate/open_documents.hpp"
#include "gui/panel/panel.hpp"

namespace clonewheel::kate {

/// The plugin in one window of the editor: the panel as a tool view, marks in the open documents, and the
/// commands that act on the cursor.
class PluginView : public QObject, public KXMLGUIClient {
    Q_OBJECT

public:
    PluginView(KTextEditor::Plugin* plugin, KTextEditor::MainWindow* window);
    ~PluginView() override;

private:
    void add_actions();
    /// Only the first project is scanned unasked.
    void scan_first_project(const KTextEditor::Document* document);
    /// The copy under the cursor; if there is none, says so.
    [[nodiscard]] std::optional<Copy> current_copy();

    void scan_project();
    void go_to_next_copy();
    void show_in_panel();
    void accept();
    void find_selection();
    /// Null if the code is in an archive, or its file cannot be opened.
    KTextEditor::View* open_at(const gui::Results& results, const Fragment& code);
    void fill_with_copies(QMenu& menu, KTextEditor::Document* document, int line);
    void offer_copies(KTextEditor::Document* document, int line);
    void show_bug(const gui::FindingId& bug);
    void go_to(const gui::SharedResults& results, Copy copy);
    KTextEditor::View* open(const QString& file, Position position);
    [[nodiscard]] bool edit(const gui::TextEdit& edit);
    void tell(const QString& message);

    KTextEditor::MainWindow* window_;
    QPointer<QWidget> tool_view_;
    QPointer<gui::Panel> panel_;
    OpenDocuments* documents_;
    std::optional<std::uint64_t> last_jump_class_;  ///< the id of the class of the last jump
    QPointer<QObject> last_note_;                   ///< the editor would queue a new note behind this one
};

}  // namespace clonewheel::kate
