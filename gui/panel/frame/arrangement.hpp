// The panel may fill a window, lie flat under an editor, or stand narrow beside one. Its lists and its code
// are arranged to suit that shape, and the sizes that the user gives them are remembered for each.
#pragma once

#include <QString>
#include <array>
#include <optional>

class QSplitter;
class QWidget;

namespace clonewheel::gui {

class Arrangement {
public:
    /// Sizes are remembered under the name of the host.
    explicit Arrangement(QString host) : host_(std::move(host)) {}

    /// Puts two widgets into the splitter at a `depth` from 0, the outermost, to 2, and returns that.
    QWidget* split(int depth, QWidget* first, QWidget* second);
    void fit(const QWidget& panel);
    void remember() const;

private:
    void arrange(bool flat);
    [[nodiscard]] QString key_of(const QSplitter& splitter) const;

    QString host_;
    std::array<QSplitter*, 3> splitters_{};
    std::optional<bool> is_flat_;  ///< whether all parts stand in a row; not known until the panel has a size
};

}  // namespace clonewheel::gui
