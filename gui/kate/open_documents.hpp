// The editor's documents and the session must agree in both directions: unsaved text goes to the session as
// the user types, so that a pasted copy is found before it is saved, and the findings come back as marks.
#pragma once

#include <KTextEditor/MainWindow>
#include <QTimer>
#include <map>
#include <memory>
#include <optional>

#include "gui/kate/document_marks.hpp"
#include "gui/kate/frameworks.hpp"
#include "gui/panel/model/edit_history.hpp"
#include "gui/panel/model/session.hpp"

namespace clonewheel::kate {

/// Empty unless it is a local file.
[[nodiscard]] std::string path_of(const KTextEditor::Document& document);

/// Makes an edit as one step of the document's own undo history; see gui::TextEditor.
[[nodiscard]] bool edit_text(KTextEditor::Document& document, const gui::TextEdit& edit);

class OpenDocuments : public QObject {
    Q_OBJECT

public:
    /// It ends with the session.
    OpenDocuments(KTextEditor::MainWindow* window, gui::Session& session);

    /// The document's file in the last scan, if that saw the text that it has now.
    [[nodiscard]] std::optional<FileId> file_of(const KTextEditor::Document& document) const;
    /// Null if it has none. They may be from an earlier scan, and have moved with the text since.
    [[nodiscard]] const DocumentMarks* marks_of(KTextEditor::Document* document) const;

Q_SIGNALS:
    /// A document has come to the front.
    void shown(KTextEditor::Document* document);
    void mark_clicked(KTextEditor::Document* document, int line);

private Q_SLOTS:
    void take_click(KTextEditor::Document* document, KTextEditor::Mark mark, bool& handled);

private:
    struct Followed {
        std::unique_ptr<DocumentMarks> marks;
        std::string buffer;  ///< the path under which the session has its text, if it has
        bool has_changed = false;
    };

    void follow(KTextEditor::Document* document);
    void show(KTextEditor::View* view);
    void note_change(KTextEditor::Document* document);
    void send_changes();
    void drop_buffer(Followed& followed);
    [[nodiscard]] bool is_source_code(const KTextEditor::Document& document) const;
    void mark_visible();
    void mark(KTextEditor::Document* document);

    KTextEditor::MainWindow* window_;
    gui::Session& session_;
    std::map<KTextEditor::Document*, Followed> documents_;
    QTimer typing_;
};

}  // namespace clonewheel::kate
