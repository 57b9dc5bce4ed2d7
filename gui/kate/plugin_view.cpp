#include "gui/kate/plugin_view.hpp"

#include <KActionCollection>
#include <KTextEditor/Document>
#include <KTextEditor/Message>
#include <KTextEditor/View>
#include <KXMLGUIFactory>
#include <QApplication>
#include <QLayout>
#include <QMenu>
#include <utility>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/places.hpp"
#include "parsers/files/walk/discover.hpp"
#include "plugin/reports/content/mends.hpp"
#include "plugin/reports/content/places.hpp"

namespace clonewheel::kate {
namespace {

constexpr int kMessageTime = 3000;
constexpr int kMostCopiesInMenu = 25;

constexpr const char* kMenus = R"(<!DOCTYPE gui SYSTEM "kpartgui.dtd">
<gui name="clonewheel" version="2">
  <MenuBar><Menu name="tools"><Menu name="clonewheel"><text>Clonewheel</text>
    <Action name="clonewheel_next_copy"/><Action name="clonewheel_copies"/><Action name="clonewheel_show"/>
    <Action name="clonewheel_find"/><Action name="clonewheel_accept"/><Separator/><Action name="clonewheel_scan"/>
  </Menu></Menu></MenuBar>
  <Menu name="ktexteditor_popup" noMerge="1">
    <Action name="clonewheel_copies"/><Action name="clonewheel_find"/>
  </Menu>
</gui>)";

}  // namespace

PluginView::PluginView(KTextEditor::Plugin* plugin, KTextEditor::MainWindow* window)
    : QObject(window),
      window_(window),
      tool_view_(window->createToolView(plugin, "clonewheel", KTextEditor::MainWindow::Bottom,
                                        QIcon::fromTheme("edit-copy"), "Clones")),
      panel_(
          new gui::Panel({"editor", [this](const QString& file, Position position) { open(file, position); },
                          [this](const gui::TextEdit& text) { return edit(text); }},
                         tool_view_)),
      documents_(new OpenDocuments(window, panel_->session())) {
    // Unlike Kate, KDevelop does not add a tool view's child to its layout.
    if (tool_view_->layout() != nullptr) tool_view_->layout()->addWidget(panel_);
    add_actions();
    connect(documents_, &OpenDocuments::shown, this, &PluginView::scan_first_project);
    connect(documents_, &OpenDocuments::mark_clicked, this, &PluginView::offer_copies);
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
    add("clonewheel_accept", "Accept This Copy or Bug…", {}, &PluginView::accept);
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

void PluginView::scan_first_project(const KTextEditor::Document* document) {
    if (!panel_->session().paths().empty()) return;
    const std::string root = gui::project_root(path_of(*document));
    if (!root.empty()) panel_->session().open({root});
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
    const DocumentMarks* marks = view != nullptr ? documents_->marks_of(view->document()) : nullptr;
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
    const gui::SharedResults results = documents_->marks_of(window_->activeView()->document())->results();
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
    const DocumentMarks* marks = documents_->marks_of(view->document());
    if (marks != nullptr && marks->results() == results && marks->start_of(copy).isValid())
        view->setCursorPosition(marks->start_of(copy));
    tell("Copy " + gui::with_commas(copy.occurrence + 1) + " of " +
         gui::with_commas(clone.occurrences.size()));
}

void PluginView::fill_with_copies(QMenu& menu, KTextEditor::Document* document, int line) {
    const DocumentMarks* marks = documents_->marks_of(document);
    if (marks == nullptr) return;
    const gui::SharedResults results = marks->results();
    for (const reports::Warning* warning : marks->warnings_on(line)) {
        menu.addSection(QString::fromStdString(reports::claim_of(*warning)).replace('&', "&&"));
        if (warning->clone == nullptr && !reports::mend_of(results->corpus(), *warning).empty()) {
            menu.addAction("Show the Mend", this,
                           [this, bug = gui::id_of(results->corpus(), *warning)] { show_bug(bug); });
        }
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

void PluginView::offer_copies(KTextEditor::Document* document, int line) {
    auto* menu = new QMenu(panel_);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    fill_with_copies(*menu, document, line);
    menu->popup(QCursor::pos());
}

void PluginView::show_bug(const gui::FindingId& bug) {
    window_->showToolView(tool_view_);
    panel_->session().end_search();
    panel_->browser().reveal_bug(bug.id, bug.path);
    panel_->browser().focus_bugs();
}

void PluginView::accept() {
    const KTextEditor::View* view = window_->activeView();
    const DocumentMarks* marks = view != nullptr ? documents_->marks_of(view->document()) : nullptr;
    if (marks == nullptr) return tell("This file has not been scanned.");
    const gui::SharedResults& results = marks->results();
    gui::FindingActions& actions = panel_->finding_actions();
    for (const reports::Warning* bug : marks->warnings_on(view->cursorPosition().line())) {
        if (bug->clone == nullptr) return actions.accept(results, gui::id_of(results->corpus(), *bug));
    }
    if (const std::optional<Copy> copy = current_copy())
        actions.accept(results, gui::id_of(results->corpus(), results->findings.classes[copy->rank]));
}

void PluginView::show_in_panel() {
    const std::optional<Copy> copy = current_copy();
    if (!copy) return;
    const gui::Results& results = *documents_->marks_of(window_->activeView()->document())->results();
    const clones::Occurrence& occurrence = results.findings.classes[copy->rank].occurrences[copy->occurrence];
    const gui::FileTree& tree = results.file_tree();
    panel_->browser().focus_classes();
    panel_->browser().show_category(gui::Category::All);
    panel_->narrow_to({tree.place(occurrence), {tree.area(tree.span(occurrence))}, {}});
    window_->showToolView(tool_view_);
    panel_->focus_tab(0);
}

void PluginView::find_selection() {
    const KTextEditor::View* view = window_->activeView();
    if (view == nullptr || !view->selection()) return tell("Select some code first.");
    const KTextEditor::Document& document = *view->document();
    gui::Session& session = panel_->session();
    if (!session.scan()) return tell("No project has been scanned yet.");

    const std::optional<FileId> file = documents_->file_of(document);
    if (file && !reports::has_true_columns(session.scan()->corpus()[*file]))
        return tell("The editor shows a notebook as JSON. Select its code in the panel.");
    // Tokens from the scan are best, since they were parsed in their context.
    if (file) {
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

bool PluginView::edit(const gui::TextEdit& edit) {
    const QPointer<QWidget> focus = QApplication::focusWidget();
    KTextEditor::View* view = window_->openUrl(QUrl::fromLocalFile(edit.file));
    if (focus != nullptr && panel_->isAncestorOf(focus))
        focus->setFocus();  // so that the panel's keys go on working
    return view != nullptr && edit_text(*view->document(), edit);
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
