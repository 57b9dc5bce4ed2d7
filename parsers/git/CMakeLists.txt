clonewheel_library(git
    SOURCES line_diff.cpp repository.cpp runner.cpp work_trees.cpp
    PUBLIC clonewheel::base)
