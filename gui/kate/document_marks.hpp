// Marks show an open document's cloned lines and bugs, but for the accepted ones. The user goes on typing
// after a scan, so they are ranges that the editor moves with the text, and they keep the results that they
// came from.
#pragma once

#include <KTextEditor/Document>
#include <KTextEditor/MovingRange>
#include <QObject>
#include <QPointer>
#include <memory>
#include <vector>

#include "gui/panel/model/results.hpp"
#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::kate {

/// One occurrence of one class, as indexes into the findings.
struct Copy {
    std::uint32_t rank = 0;
    std::uint32_t occurrence = 0;

    friend bool operator==(Copy, Copy) = default;
};

class DocumentMarks : public QObject {
    Q_OBJECT

public:
    DocumentMarks(KTextEditor::Document* document, gui::SharedResults results, FileId file);
    ~DocumentMarks() override;

    /// Whether the mark types of a line in the icon border include one that this plugin sets.
    [[nodiscard]] static bool is_ours(uint types);

    [[nodiscard]] const gui::SharedResults& results() const { return results_; }
    /// The occurrences on a line, the most important first. Lines count from 0.
    [[nodiscard]] std::vector<Copy> copies_on(int line) const;
    [[nodiscard]] std::vector<const reports::Warning*> warnings_on(int line) const;
    /// Where an occurrence in this document starts by now; invalid if it has been deleted.
    [[nodiscard]] KTextEditor::Cursor start_of(Copy copy) const;

private Q_SLOTS:
    void clear();
    void let_go();

private:
    struct Marked {
        Copy copy;
        std::unique_ptr<KTextEditor::MovingRange> range;
    };

    struct MarkedWarning {
        reports::Warning warning;
        std::unique_ptr<KTextEditor::MovingRange> range;
    };

    std::unique_ptr<KTextEditor::MovingRange> mark(const Fragment& code, uint type,
                                                   const KTextEditor::Attribute::Ptr& look);

    QPointer<KTextEditor::Document> document_;  ///< null once it is being deleted
    gui::SharedResults results_;
    std::vector<Marked> copies_;
    std::vector<MarkedWarning> warnings_;
};

/// These convert positions, since the editor counts from 0, and counts columns in UTF-16 units.
[[nodiscard]] KTextEditor::Cursor cursor_of(const KTextEditor::Document& document, Position position);
[[nodiscard]] Position position_of(const KTextEditor::Document& document, KTextEditor::Cursor cursor);

}  // namespace clonewheel::kate
