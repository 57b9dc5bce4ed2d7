find_package(Boost 1.74 REQUIRED)

clonewheel_library(clones
    SOURCES alignment.cpp all_repeats.cpp blocks.cpp candidates.cpp chains.cpp compare.cpp declarations.cpp detect.cpp
            equal_text.cpp families.cpp function_names.cpp items.cpp lcs.cpp match_text.cpp missed_renames.cpp
            near_miss.cpp outline.cpp ranking.cpp scope.cpp select.cpp shape.cpp signature.cpp similar_functions.cpp
            spellings.cpp substance.cpp suffix_index.cpp summary.cpp symbol_kinds.cpp table_copies.cpp taken.cpp
            trim.cpp window_filter.cpp
    PUBLIC clonewheel::corpus clonewheel::pbwt
    PRIVATE Boost::headers)
