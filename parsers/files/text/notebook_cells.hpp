// Of all that a notebook holds, only the kernel's language and the sources of the cells are needed, with the
// lines that they stand on. They are picked out while the JSON streams by, since outputs can be huge.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace clonewheel::files {

struct Notebook {
    struct Cell {
        bool is_code = false;
        std::string source;
        std::uint32_t line = 0;  ///< of the file, on which its source starts
    };

    std::vector<Cell> cells;
    std::string language;  ///< empty if it names none
};

/// Reads formats 3 and 4. Throws CorruptData that says what is wrong, and on which line.
[[nodiscard]] Notebook read_notebook(std::string_view json);

}  // namespace clonewheel::files
