// What differs between KDE Frameworks 5 and 6. Version 5 keeps marks, moving ranges and a view's settings in
// interfaces that a document or view must be cast to. Version 6 has the same methods on those classes.
#pragma once

#include <KTextEditor/Document>
#include <KTextEditor/View>

#if QT_VERSION_MAJOR == 5
#include <KTextEditor/ConfigInterface>
#include <KTextEditor/MarkInterface>
#include <KTextEditor/MovingInterface>
#endif

namespace clonewheel::kate {

#if QT_VERSION_MAJOR == 5
using ConfigInterface = KTextEditor::ConfigInterface;
using MarkInterface = KTextEditor::MarkInterfaceV2;
using MovingInterface = KTextEditor::MovingInterface;
#else
using ConfigInterface = KTextEditor::View;
using MarkInterface = KTextEditor::Document;
using MovingInterface = KTextEditor::Document;
#endif

[[nodiscard]] inline ConfigInterface* config_interface(KTextEditor::View* view) {
    return qobject_cast<ConfigInterface*>(view);
}

[[nodiscard]] inline MarkInterface* mark_interface(KTextEditor::Document* document) {
    return qobject_cast<MarkInterface*>(document);
}

[[nodiscard]] inline MovingInterface* moving_interface(KTextEditor::Document* document) {
    return qobject_cast<MovingInterface*>(document);
}

}  // namespace clonewheel::kate
