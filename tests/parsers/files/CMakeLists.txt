clonewheel_test(files
    SOURCES decode_test.cpp discover_test.cpp ignore_test.cpp content_checks_test.cpp
    LIBRARIES clonewheel::files)
