clonewheel_test(files
    SOURCES decode_test.cpp discover_test.cpp ignore_test.cpp screen_test.cpp
    LIBRARIES clonewheel::files)
