clonewheel_test(clones
    SOURCES bugs_test.cpp edges_test.cpp equal_text_test.cpp filters_test.cpp fixes_test.cpp near_miss_test.cpp
        project.cpp ranking_test.cpp reference_test.cpp tiling_test.cpp
    LIBRARIES clonewheel::clones clonewheel::tokenizer)
