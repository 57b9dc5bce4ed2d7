#include "gui/panel/lists/copies_view.hpp"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPainter>
#include <QScrollBar>
#include <algorithm>

#include "gui/panel/lists/difference_delegate.hpp"
#include "gui/panel/model/display_text.hpp"

namespace clonewheel::gui {
namespace {

/// A column is as wide as its text in so many rows needs, up to so many characters.
constexpr int kMeasuredRows = 40;
constexpr int kWidestColumn = 26;

/// Keeps the end of a long place, which Qt's own header cuts off.
class PlaceHeader : public QHeaderView {
public:
    explicit PlaceHeader(QWidget* parent) : QHeaderView(Qt::Vertical, parent) {
        setSectionResizeMode(Fixed);
        setMinimumSectionSize(1);
    }

protected:
    void paintEvent(QPaintEvent* event) override {
        QPainter(viewport()).fillRect(viewport()->rect(), palette().base());
        QHeaderView::paintEvent(event);
        QPainter(viewport()).fillRect(0, length() - offset(), width(), height(), palette().base());
    }
    void paintSection(QPainter* painter, const QRect& area, int section) const override {
        const QRect text = area.adjusted(4, 0, -8, 0);
        painter->setPen(Theme(palette()).ink());
        painter->drawText(text, Qt::AlignVCenter,
                          fontMetrics().elidedText(model()->headerData(section, Qt::Vertical).toString(),
                                                   Qt::ElideLeft, text.width()));
    }
};

QString summary_of(const AllCopies& copies) {
    if (copies.clone == nullptr) return "Choose a class to see all its copies.";
    if (!copies.results->corpus()[copies.clone->occurrences.front().file].has_spellings())
        return "The archive holds no names or values.";
    if (!copies.code->listings[0].problem.isEmpty()) return {};
    const QString count = counted(copies.clone->occurrences.size(), "copy", "copies");
    if (copies.variations.empty()) return count + " with the same names and values";
    return count + " differ in " + counted(copies.variations.size(), "way") +
           ". Each column is a parameter of a function to replace them.";
}

}  // namespace

CopiesView::CopiesView(QWidget* parent)
    : QSplitter(parent),
      code_title_(new QLabel(this)),
      table_title_(new QLabel(this)),
      code_(new CodeView(0, this)),
      view_(new TableView(table_, "Copies", {}, this)) {
    code_->setFont(code_font(font()));
    code_->setAccessibleName("Code of the first copy");
    add_part(code_title_, code_);
    add_part(table_title_, view_);
    setFocusProxy(view_);

    view_->setSelectionBehavior(TableView::SelectItems);
    view_->setMouseTracking(true);
    const int row_height = view_->verticalHeader()->defaultSectionSize();
    view_->setVerticalHeader(new PlaceHeader(view_));
    view_->verticalHeader()->setDefaultSectionSize(row_height);
    view_->setCornerButtonEnabled(false);
    view_->setItemDelegate(new DifferenceDelegate(
        [this](const QModelIndex& index) -> const Difference& {
            return table_.copies().code->differences[index.column()];
        },
        view_));

    const auto has_variations = [this] { return !table_.copies().variations.empty(); };
    connect(code_, &CodeView::pointed_at, code_, &CodeView::highlight);
    connect(view_, &TableView::entered, this, [this, has_variations](const QModelIndex& index) {
        if (has_variations()) code_->highlight(index.column());
    });
    connect(view_->selectionModel(), &QItemSelectionModel::currentColumnChanged, this,
            [this, has_variations](const QModelIndex& index) {
                if (!index.isValid() || !has_variations()) return;
                code_->go_to_row(table_.copies().code->differences[index.column()].row);
                code_->highlight(index.column());
            });
    const auto open = [this](int row) {
        if (row >= 0) Q_EMIT opened(table_.copies().results, table_.copies().clone->occurrences[row]);
    };
    connect(view_, &TableView::doubleClicked, this, [open](const QModelIndex& index) { open(index.row()); });
    connect(view_->verticalHeader(), &QHeaderView::sectionDoubleClicked, this, open);
    view_->set_key_handler([this, open](int key) {
        if (key != Qt::Key_Return && key != Qt::Key_Enter) return false;
        open(view_->currentIndex().row());
        return true;
    });
    connect(&worker_, &BackgroundWorker::failed, this, &CopiesView::failed);
    present({});
}

void CopiesView::add_part(QLabel* title, QWidget* content) {
    title->setTextFormat(Qt::PlainText);
    title->setFont(bold(font()));
    title->setMargin(5);
    auto* part = new QWidget;
    part->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* column = new QVBoxLayout(part);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(title);
    column->addWidget(content, 1);
    addWidget(part);
    setStretchFactor(indexOf(part), 1);
    title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void CopiesView::show_class(SharedResults results, const clones::CloneClass* clone) {
    results_ = std::move(results);
    clone_ = clone;
    if (isVisible()) prepare();
}

void CopiesView::showEvent(QShowEvent* event) {
    QSplitter::showEvent(event);
    prepare();
}

void CopiesView::resizeEvent(QResizeEvent* event) {
    setOrientation(width() > height() ? Qt::Horizontal : Qt::Vertical);
    QSplitter::resizeEvent(event);
    fit_columns();
}

void CopiesView::prepare() {
    worker_.cancel();
    if (clone_ == table_.copies().clone) return;
    if (clone_ == nullptr) return present({});
    worker_.start([results = results_, clone = clone_](Job&) { return all_copies_of(results, *clone); },
                  [this](AllCopies copies) { present(std::move(copies)); });
}

void CopiesView::present(AllCopies copies) {
    // The same class from newer results keeps the place.
    const std::shared_ptr<const SideBySide> before = table_.copies().code;
    const bool is_same = before && copies.code && before->id == copies.code->id;
    const int scrolled = is_same ? code_->verticalScrollBar()->value() - before->first_row : 0;
    const QModelIndex current = is_same ? view_->currentIndex() : QModelIndex();
    const std::pair cell(current.row(), current.column());
    code_title_->setText(
        copies.clone == nullptr
            ? QString()
            : "The first copy: " +
                  copies.results->file_tree().place(copies.clone->occurrences.front()).section('/', -1));
    table_title_->setText(summary_of(copies));
    table_.fill(std::move(copies));
    fit_columns();
    code_->set_side_by_side(table_.copies().code);
    view_->setCurrentIndex(table_.index(cell.first, cell.second));
    if (is_same) code_->verticalScrollBar()->setValue(table_.copies().code->first_row + scrolled);
    if (!is_same) view_->scrollTo(table_.index(0, 0));
}

void CopiesView::fit_columns() {
    const int rows = std::min(table_.rowCount(), kMeasuredRows);
    const int character = QFontMetrics(code_->font()).horizontalAdvance('0');
    for (int column = 0; column < table_.columnCount(); ++column) {
        int longest =
            static_cast<int>(table_.headerData(column, Qt::Horizontal, Qt::DisplayRole).toString().size()) -
            2;
        for (int row = 0; row < rows && longest < kWidestColumn; ++row)
            longest = std::max(longest, static_cast<int>(table_.index(row, column).data().toString().size()));
        view_->setColumnWidth(column, (std::min(longest, kWidestColumn) + 3) * character);
    }
    int places = 0;
    for (int row = 0; row < rows; ++row) {
        places =
            std::max(places, fontMetrics().horizontalAdvance(
                                 table_.headerData(row, Qt::Vertical, Qt::DisplayRole).toString() + "    "));
    }
    // The places may have what the columns leave over, and a third of the width in any case.
    const int room =
        std::max(view_->width() / 3, view_->width() - view_->horizontalHeader()->length() - 3 * character);
    view_->verticalHeader()->setFixedWidth(std::min(places, room));
}

}  // namespace clonewheel::gui
