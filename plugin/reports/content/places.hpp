// Tokens have their positions in a file's text. A notebook's text is its code cells, each line on the line
// that it has in the .ipynb file, but nobody reads a notebook by those lines, and the columns are not the
// file's. So every format and the panel turn positions into places here: by cell for people, and by whole
// lines for tools that annotate the file.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "corpus/corpus.hpp"

namespace clonewheel::reports {

/// Where code stands, as a reader counts: in a notebook, lines count from the start of the cell.
struct Place {
    std::uint32_t cell = 0;  ///< from 1; 0 outside notebooks
    Position start;
    Position end;
};

[[nodiscard]] Place place_of(const SourceFile& file, Extent extent);
[[nodiscard]] Place place_of(const Corpus& corpus, const Fragment& fragment);

/// A line of the text as a reader counts it: "12", or "cell 3:2" in a notebook.
[[nodiscard]] std::string line_label(const SourceFile& file, std::uint32_t line);

/// The lines of a notebook's text that are one cell's, up to its last token.
struct CellLines {
    std::uint32_t cell = 0;
    std::uint32_t first = 0;
    std::uint32_t last = 0;
};

/// The cells that have code, in order; none for any other file than a notebook.
[[nodiscard]] std::vector<CellLines> cells_of(const SourceFile& file);

/// Whether the columns and offsets of the text hold for the file itself. In a notebook only the lines do.
[[nodiscard]] bool has_true_columns(const SourceFile& file);

/// An extent for a tool that opens the file itself. In a notebook both of its columns are 1.
[[nodiscard]] Extent extent_in_file(const SourceFile& file, Extent extent);

}  // namespace clonewheel::reports
