clonewheel_library(git
    SOURCES line_diff.cpp repository.cpp revisions.cpp runner.cpp snapshot.cpp work_trees.cpp
    PUBLIC clonewheel::base)
