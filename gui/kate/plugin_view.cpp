#include "gui/kate/plugin_view.hpp"

#include <KActionCollection>
#include <KTextEditor/Document>
#include <KTextEditor/Editor>
#include <KTextEditor/Message>
#include <KTextEditor/View>
#include <KXMLGUIFactory>
#include <QLayout>
#include <QMenu>
#include <utility>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/places.hpp"
#include "parsers/files/walk/discover.hpp"
#include "plugin/reports/content/places.hpp"

namespace clonewheel::kate {
namespace {

/// A rescan waits this many milliseconds, so that saving all documents starts only one.
constexpr int kRescanDelay = 250;
constexpr int kMessageTime = 3000;
constexpr int kMostCopiesInMenu = 25;

constexpr const char* kMenus = R"(<!DOCTYPE gui SYSTEM "kpartgui.dtd">
<gui name="clonewheel" version="1">
  <MenuBar><Menu name="tools"><Menu name="clonewheel"><text>Clonewheel</text>
    <Action name="clonewheel_next_copy"/><Action name="clonewheel_copies"/><Action name="clonewheel_show"/>
    <Action name="clonewheel_find"/><Separator/><Action name="clonewheel_scan"/>
  </Menu></Menu></MenuBar>
  <Menu name="ktexteditor_popup" noMerge="1">
    <Action name="clonewheel_copies"/><Action name="clonewheel_find"/>
  </Menu>
</gui>)";

std::string path_of(const KTextEditor::Document& document) {
    return gui::native_path(document.url().toLocalFile());
}

}  // namespace

PluginView::PluginView(KTextEditor::Plugin* plugin, KTextEditor::MainWindow* window)
    : QObject(window),
      window_(window),
      tool_view_(window->createToolView(plugin, "clonewheel", KTextEditor::MainWindow::Bottom,
                                        QIcon::fromTheme("edit-copy"), "Clones")),
      panel_(new gui::Panel(
          {"editor", [this](const QString& file, Position position) { open(file, position); }}, tool_view_)) {
    // Unlike Kate, KDevelop does not add a tool view's child to its layout.
    if (tool_view_->layout() != nullptr) tool_view_->layout()->addWidget(panel_);
    add_actions();

    rescan_timer_.setSingleShot(true);
    rescan_timer_.setInterval(kRescanDelay);
    connect(&rescan_timer_, &QTimer::timeout, &panel_->session(), &gui::Session::rescan);
    const auto refresh_all = [this] {
        for (const auto& entry : marks_) refresh_marks(entry.first);
    };
    connect(&panel_->session(), &gui::Session::scanned, this, refresh_all);
    connect(KTextEditor::Editor::instance(), &KTextEditor::Editor::configChanged, this, refresh_all,
            Qt::QueuedConnection);  // colours
    connect(window, &KTextEditor::MainWindow::viewChanged, this, &PluginView::follow);
    follow(window->activeView());
}

PluginView::~PluginView() {
    window_->guiFactory()->removeClient(this);
    delete tool_view_;  // the editor leaves that to us, unless it has gone first
}

void PluginView::add_actions() {
    const auto add = [this](const char* name, const QString& text, const QKeySequence& keys,
                            void (PluginView::*run)()) {
        QAction* action = actionCollection()->addAction(name);
        action->setText(text);
        if (!keys.isEmpty()) actionCollection()->setDefaultShortcut(action, keys);
        connect(action, &QAction::triggered, this, run);
    };
    setComponentName("clonewheel", "Clonewheel");
    add("clonewheel_next_copy", "Go to Next Copy", {"Ctrl+Alt+J"}, &PluginView::go_to_next_copy);
    add("clonewheel_show", "Compare With Its Copies", {}, &PluginView::show_in_panel);
    add("clonewheel_find", "Find Copies of Selection", {"Ctrl+Alt+Y"}, &PluginView::find_selection);
    add("clonewheel_scan", "Scan This File's Project", {}, &PluginView::scan_project);

    auto* copies = new QMenu("Go to Copy", panel_);
    actionCollection()->addAction("clonewheel_copies", copies->menuAction());
    connect(copies, &QMenu::aboutToShow, this, [this, copies] {
        copies->clear();
        if (KTextEditor::View* view = window_->activeView())
            fill_with_copies(*copies, view->document(), view->cursorPosition().line());
        if (copies->isEmpty()) copies->addAction("This line has none")->setEnabled(false);
    });
    setXML(kMenus);
    window_->guiFactory()->addClient(this);
}

void PluginView::follow(KTextEditor::View* view) {
    if (view == nullptr) return;
    KTextEditor::Document* document = view->document();
    if (marks_.try_emplace(document).second) {
        connect(document, &QObject::destroyed, this, [this, document] { marks_.erase(document); });
        connect(document, &KTextEditor::Document::documentSavedOrUploaded, this, &PluginView::note_change);
        connect(document, &KTextEditor::Document::reloaded, this, &PluginView::note_change);
        connect(document, qOverload<>(&KTextEditor::Document::completed), this,
                [this] { follow(window_->activeView()); });
        connect(document, SIGNAL(markClicked(KTextEditor::Document*, KTextEditor::Mark, bool&)),
                SLOT(offer_copies(KTextEditor::Document*, KTextEditor::Mark, bool&)));
    }
    if (panel_->session().paths().empty()) {  // only the first project is scanned unasked
        const std::string root = gui::project_root(path_of(*document));
        if (!root.empty()) panel_->session().open({root});
    }
    if (marks_of(document) == nullptr) refresh_marks(document);
}

void PluginView::note_change(KTextEditor::Document* document) {
    const std::string path = path_of(*document);
    const auto holds = [&](const std::string& root) { return path == root || path.starts_with(root + '/'); };
    if (std::ranges::any_of(panel_->session().paths(), holds)) rescan_timer_.start();
}

std::optional<FileId> PluginView::file_of(const KTextEditor::Document& document) const {
    const gui::SharedResults& scan = panel_->session().scan();
    if (!scan) return std::nullopt;
    const auto file = scan->project->files_by_place.find(path_of(document));
    return file == scan->project->files_by_place.end() ? std::nullopt : std::optional(file->second);
}

const DocumentMarks* PluginView::marks_of(KTextEditor::Document* document) const {
    const auto marks = marks_.find(document);
    return marks == marks_.end() ? nullptr : marks->second.get();
}

void PluginView::refresh_marks(KTextEditor::Document* document) {
    const gui::SharedResults& scan = panel_->session().scan();
    const std::optional<FileId> file = file_of(*document);
    // The scan read the file on disk, so an edited document keeps the marks that moved with its text.
    if (file && document->isModified()) return;
    marks_[document].reset();
    if (!file) return;
    if (scan->workspace().changed_on_disk(*file)) return rescan_timer_.start();
    // A notebook that is written on fewer lines than is usual has its code on other lines than the scan's.
    const std::vector<reports::CellLines> cells = reports::cells_of(scan->corpus()[*file]);
    if (!cells.empty() && std::cmp_greater(cells.back().last, document->lines())) return;
    marks_[document] = std::make_unique<DocumentMarks>(document, scan, *file);
}

void PluginView::scan_project() {
    const KTextEditor::View* view = window_->activeView();
    const std::string path = view != nullptr ? path_of(*view->document()) : std::string();
    if (path.empty()) return tell("Open a file of the project first.");
    const std::string root = gui::project_root(path);
    panel_->session().open({root.empty() ? path.substr(0, path.rfind('/')) : root});
    window_->showToolView(tool_view_);
}

std::optional<Copy> PluginView::current_copy() {
    const KTextEditor::View* view = window_->activeView();
    const DocumentMarks* marks = view != nullptr ? marks_of(view->document()) : nullptr;
    const std::vector<Copy> copies =
        marks != nullptr ? marks->copies_on(view->cursorPosition().line()) : std::vector<Copy>();
    if (copies.empty()) {
        tell(marks != nullptr ? "This line has no copy." : "This file has not been scanned.");
        return std::nullopt;
    }
    // A line may be in several clone classes, so repeated jumps stay in the class of the last jump.
    const auto same_class = std::ranges::find_if(copies, [&](Copy copy) {
        return marks->results()->findings.classes[copy.rank].id == last_jump_class_;
    });
    return same_class == copies.end() ? copies.front() : *same_class;
}

void PluginView::go_to_next_copy() {
    const std::optional<Copy> copy = current_copy();
    if (!copy) return;
    const gui::SharedResults results = marks_of(window_->activeView()->document())->results();
    const std::size_t count = results->findings.classes[copy->rank].occurrences.size();
    go_to(results, {copy->rank, static_cast<std::uint32_t>((copy->occurrence + 1) % count)});
}

KTextEditor::View* PluginView::open_at(const gui::Results& results, const Fragment& code) {
    const std::string path = results.workspace().path_on_disk(code.file);
    if (path.empty()) {
        tell("That copy is in an archive: " + results.file_tree().place(code));
        return nullptr;
    }
    const Extent extent = extent_of(results.corpus(), code);
    return open(gui::qt_path(path), reports::extent_in_file(results.corpus()[code.file], extent).start);
}

void PluginView::go_to(const gui::SharedResults& results, Copy copy) {
    const clones::CloneClass& clone = results->findings.classes[copy.rank];
    last_jump_class_ = clone.id;
    KTextEditor::View* view = open_at(*results, clone.occurrences[copy.occurrence]);
    if (view == nullptr) return;
    const DocumentMarks* marks = marks_of(view->document());
    if (marks != nullptr && marks->results() == results && marks->start_of(copy).isValid())
        view->setCursorPosition(marks->start_of(copy));
    tell("Copy " + gui::with_commas(copy.occurrence + 1) + " of " +
         gui::with_commas(clone.occurrences.size()));
}

void PluginView::fill_with_copies(QMenu& menu, KTextEditor::Document* document, int line) {
    const DocumentMarks* marks = marks_of(document);
    if (marks == nullptr) return;
    const gui::SharedResults results = marks->results();
    for (const reports::Warning* warning : marks->warnings_on(line)) {
        menu.addSection(QString::fromStdString(reports::claim_of(*warning)).replace('&', "&&"));
        menu.addAction("Original: " + results->file_tree().place(warning->original_place).replace('&', "&&"),
                       this,
                       [this, results, original = warning->original_place] { open_at(*results, original); });
    }
    for (const Copy here : marks->copies_on(line)) {
        const clones::CloneClass& clone = results->findings.classes[here.rank];
        menu.addSection(gui::title_of(gui::display_kind_of(clone)) + ", " +
                        gui::counted(clone.tokens, "token"));
        for (std::uint32_t index = 0; index < clone.occurrences.size(); ++index) {
            if (index == here.occurrence) continue;
            if (menu.actions().size() >= kMostCopiesInMenu) {
                menu.addAction("More in the Panel…", this, &PluginView::show_in_panel);
                return;
            }
            menu.addAction(results->file_tree().place(clone.occurrences[index]).replace('&', "&&"), this,
                           [this, results, there = Copy{here.rank, index}] { go_to(results, there); });
        }
    }
}

void PluginView::offer_copies(KTextEditor::Document* document, KTextEditor::Mark mark, bool& handled) {
    if (!DocumentMarks::is_ours(mark.type)) return;
    auto* menu = new QMenu(panel_);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    fill_with_copies(*menu, document, mark.line);
    menu->popup(QCursor::pos());
    handled = true;
}

void PluginView::show_in_panel() {
    const std::optional<Copy> copy = current_copy();
    if (!copy) return;
    const gui::Results& results = *marks_of(window_->activeView()->document())->results();
    if (results.project != panel_->session().scan()->project) return tell("Save the file first.");
    const clones::Occurrence& occurrence = results.findings.classes[copy->rank].occurrences[copy->occurrence];
    panel_->narrow_to({results.file_tree().place(occurrence), {results.file_tree().span(occurrence)}, {}});
    window_->showToolView(tool_view_);
    panel_->focus_tab(0);
}

void PluginView::find_selection() {
    const KTextEditor::View* view = window_->activeView();
    if (view == nullptr || !view->selection()) return tell("Select some code first.");
    const KTextEditor::Document& document = *view->document();
    gui::Session& session = panel_->session();
    if (!session.scan()) return tell("No project has been scanned yet.");

    const std::optional<FileId> file = file_of(document);
    if (file && !reports::has_true_columns(session.scan()->corpus()[*file]))
        return tell("The editor shows a notebook as JSON. Select its code in the panel.");
    // Tokens from the scan are best, since they were parsed in their context.
    if (file && !document.isModified() && !rescan_timer_.isActive() && !session.is_scanning()) {
        const Extent selected{position_of(document, view->selectionRange().start()),
                              position_of(document, view->selectionRange().end())};
        const TokenRange tokens = gui::tokens_within(session.scan()->corpus()[*file].code().layout, selected);
        if (tokens.empty()) return tell("The selection holds no code.");
        session.find(session.scan(), {*file, tokens});
    } else {
        const parsers::Language* language = files::language_of(
            path_of(document), document.line(0).toStdString(), session.scan()->settings.files);
        if (language == nullptr) return tell("Clonewheel does not know this file's language.");
        session.find(view->selectionText().toStdString(), language->name);
    }
    window_->showToolView(tool_view_);
}

KTextEditor::View* PluginView::open(const QString& file, Position position) {
    KTextEditor::View* view = window_->openUrl(QUrl::fromLocalFile(file));
    if (view == nullptr) return nullptr;
    view->setCursorPosition(cursor_of(*view->document(), position));
    view->setFocus();
    return view;
}

void PluginView::tell(const QString& message) {
    KTextEditor::View* view = window_->activeView();
    if (view == nullptr) return panel_->inform(message);
    auto* note = new KTextEditor::Message("<qt>" + message.toHtmlEscaped() + "</qt>",
                                          KTextEditor::Message::Information);
    note->setPosition(KTextEditor::Message::BottomInView);
    note->setAutoHide(kMessageTime);
    note->setAutoHideMode(KTextEditor::Message::Immediate);
    note->setView(view);
    delete std::exchange(last_note_, note);
    view->document()->postMessage(note);
}

}  // namespace clonewheel::kate
