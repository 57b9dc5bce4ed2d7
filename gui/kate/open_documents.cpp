#include "gui/kate/open_documents.hpp"

#include <KTextEditor/Application>
#include <KTextEditor/Editor>
#include <algorithm>
#include <utility>

#include "base/hash.hpp"
#include "gui/panel/model/display_text.hpp"
#include "parsers/files/walk/file_language.hpp"
#include "plugin/reports/content/places.hpp"

namespace clonewheel::kate {
namespace {

/// Text goes to the session once the user has typed nothing for so many milliseconds.
constexpr int kTypingPause = 250;

}  // namespace

std::string path_of(const KTextEditor::Document& document) {
    return gui::native_path(document.url().toLocalFile());
}

bool edit_text(KTextEditor::Document& document, const gui::TextEdit& edit) {
    if (!document.isReadWrite() || document.text() != edit.before) return false;
    // Only the lines that differ are replaced, so that the cursor and the bookmarks of the others stay.
    const QStringList before = edit.before.split('\n');
    const QStringList after = edit.after.split('\n');
    const auto old_count = static_cast<int>(before.size());
    const auto new_count = static_cast<int>(after.size());
    const int most_kept = std::min(old_count, new_count) - 1;
    int head = 0;
    int tail = 0;
    while (head < most_kept && before[head] == after[head]) ++head;
    while (head + tail < most_kept && before[old_count - 1 - tail] == after[new_count - 1 - tail]) ++tail;
    const int last = old_count - 1 - tail;
    const KTextEditor::Document::EditingTransaction one_step(&document);
    return document.replaceText({head, 0, last, document.lineLength(last)},
                                QStringList(after.mid(head, new_count - head - tail)).join('\n'));
}

OpenDocuments::OpenDocuments(KTextEditor::MainWindow* window, gui::Session& session)
    : QObject(&session), window_(window), session_(session) {
    typing_.setSingleShot(true);
    connect(&typing_, &QTimer::timeout, this, &OpenDocuments::send_changes);
    for (const auto signal : {&gui::Session::scanned, &gui::Session::unchanged})
        connect(&session, signal, this, &OpenDocuments::mark_visible);
    KTextEditor::Editor* editor = KTextEditor::Editor::instance();
    connect(editor, &KTextEditor::Editor::configChanged, this, &OpenDocuments::mark_visible,
            Qt::QueuedConnection);  // colours
    // A replacement in many files changes documents that were never shown.
    if (KTextEditor::Application* application = editor->application()) {
        connect(application, &KTextEditor::Application::documentCreated, this, &OpenDocuments::follow);
        for (KTextEditor::Document* document : application->documents()) follow(document);
    }
    connect(window, &KTextEditor::MainWindow::viewChanged, this, &OpenDocuments::show);
    QTimer::singleShot(0, this, [this] { show(window_->activeView()); });
}

void OpenDocuments::follow(KTextEditor::Document* document) {
    using KTextEditor::Document;
    if (!documents_.try_emplace(document).second) return;
    connect(document, &QObject::destroyed, this, [this, document] {
        drop_buffer(documents_[document]);
        documents_.erase(document);
    });
    for (const auto signal : {&Document::textChanged, &Document::modifiedChanged,
                              &Document::documentUrlChanged, &Document::reloaded})
        connect(document, signal, this, &OpenDocuments::note_change);
    connect(document, qOverload<>(&Document::completed), this, [this] { show(window_->activeView()); });
    connect(document, SIGNAL(markClicked(KTextEditor::Document*, KTextEditor::Mark, bool&)),
            SLOT(take_click(KTextEditor::Document*, KTextEditor::Mark, bool&)));
    if (document->isModified()) note_change(document);
}

void OpenDocuments::show(KTextEditor::View* view) {
    if (view == nullptr) return;
    follow(view->document());
    Q_EMIT shown(view->document());
    mark(view->document());
}

void OpenDocuments::note_change(KTextEditor::Document* document) {
    documents_[document].has_changed = true;
    typing_.start(kTypingPause);
}

void OpenDocuments::send_changes() {
    for (auto& [document, followed] : documents_) {
        if (!std::exchange(followed.has_changed, false)) continue;
        const std::string path = path_of(*document);
        const bool is_buffer = document->isModified() && is_source_code(*document);
        if (!is_buffer || followed.buffer != path) drop_buffer(followed);
        if (is_buffer) {
            followed.buffer = path;
            session_.set_buffer(path, document->text().toStdString());
        } else {
            mark(document);  // reloading has taken its marks
        }
    }
}

void OpenDocuments::drop_buffer(Followed& followed) {
    if (!followed.buffer.empty()) session_.set_buffer(std::exchange(followed.buffer, {}), std::nullopt);
}

bool OpenDocuments::is_source_code(const KTextEditor::Document& document) const {
    const files::Options options = session_.scan() ? session_.scan()->settings.files : files::Options();
    return document.url().isLocalFile() &&
           std::cmp_less_equal(document.totalCharacters(), options.max_file_size) &&
           files::language_of(path_of(document), document.line(0).toStdString(), options) != nullptr;
}

std::optional<FileId> OpenDocuments::file_of(const KTextEditor::Document& document) const {
    const gui::SharedResults& scan = session_.scan();
    if (!scan) return std::nullopt;
    const auto found = scan->project->files_by_place.find(path_of(document));
    if (found == scan->project->files_by_place.end()) return std::nullopt;
    const FileId file = found->second;
    if (scan->corpus()[file].content_hash == hash_bytes(document.text().toStdString())) return file;
    // On disk, the same text may have another encoding and other line ends.
    const bool is_as_on_disk = !document.isModified() && !scan->workspace().path_on_disk(file).empty() &&
                               !scan->workspace().changed_on_disk(file);
    return is_as_on_disk ? std::optional(file) : std::nullopt;
}

const DocumentMarks* OpenDocuments::marks_of(KTextEditor::Document* document) const {
    const auto found = documents_.find(document);
    return found == documents_.end() ? nullptr : found->second.marks.get();
}

// The others are marked when they are shown, so that a scan costs no more with many tabs open.
void OpenDocuments::mark_visible() {
    for (KTextEditor::View* view : window_->views()) {
        if (view->isVisible() || view == window_->activeView()) mark(view->document());
    }
}

void OpenDocuments::mark(KTextEditor::Document* document) {
    const gui::SharedResults& scan = session_.scan();
    if (!scan || !documents_.contains(document)) return;
    std::unique_ptr<DocumentMarks>& marks = documents_[document].marks;
    if (!scan->project->files_by_place.contains(path_of(*document))) return marks.reset();
    // Until a scan has seen the latest text, the marks that have moved with it are the best there are.
    const std::optional<FileId> file = file_of(*document);
    if (!file) return;
    marks.reset();
    // A notebook that is written on fewer lines than is usual has its code on other lines than the scan's.
    const std::vector<reports::CellLines> cells = reports::cells_of(scan->corpus()[*file]);
    if (!cells.empty() && std::cmp_greater(cells.back().last, document->lines())) return;
    marks = std::make_unique<DocumentMarks>(document, scan, *file);
}

void OpenDocuments::take_click(KTextEditor::Document* document, KTextEditor::Mark mark, bool& handled) {
    if (!DocumentMarks::is_ours(mark.type)) return;
    Q_EMIT mark_clicked(document, mark.line);
    handled = true;
}

}  // namespace clonewheel::kate
