clonewheel_library(pbwt
    SOURCES array.cpp symbol_counts.cpp construct.cpp encoding.cpp invert.cpp lf.cpp mismatch.cpp move_to_front.cpp
            paper.cpp paper_inversions.cpp prefixes.cpp prefixes_fallback.cpp ranks.cpp repeats.cpp row_set.cpp
            search.cpp
    PUBLIC clonewheel::base)
