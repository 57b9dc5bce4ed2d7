// Tests that change files or preferences must not see each other's. Each starts with a sample project and a
// window of its own.
#pragma once

#include <QSettings>
#include <optional>

#include "tests/gui/panel/driver.hpp"
#include "tests/gui/sample.hpp"

namespace clonewheel::gui {

class ShopTest : public QObject {
protected:
    void set_up() {
        test::write_sample(folder_.emplace());
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder_->path().c_str());
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
        user_.emplace();
    }
    void tear_down() {
        user_.reset();
        folder_.reset();
    }

    std::optional<test::ScratchFolder> folder_;
    std::optional<Driver> user_;
};

}  // namespace clonewheel::gui
