// A click in a picture or in the overview narrows the lists to a part of the project. That must last while
// files change, and until tomorrow, so a scope names its code by path and not by the numbers of one scan.
#pragma once

#include <QString>
#include <cstdint>
#include <string>
#include <vector>

namespace clonewheel::gui {

/// The point before a token of a file. If there is no such file, it is before the first that sorts after it.
struct Bookmark {
    std::string file;  ///< its path, archive and revision, with a zero byte after each
    std::uint32_t token = 0;

    friend bool operator==(const Bookmark&, const Bookmark&) = default;
};

/// The code between two points, in the order of the paths.
struct Area {
    Bookmark begin;
    Bookmark end;

    friend bool operator==(const Area&, const Area&) = default;
};

/// Selects the classes with one occurrence in `here` and another in `there`.
struct Scope {
    QString label;
    std::vector<Area> here;   ///< ascending and apart
    std::vector<Area> there;  ///< the same; empty for anywhere

    friend bool operator==(const Scope&, const Scope&) = default;
};

}  // namespace clonewheel::gui
