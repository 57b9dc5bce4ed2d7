clonewheel_test(workspace SOURCES live_index_test.cpp workspace_test.cpp LIBRARIES clonewheel::engine)
clonewheel_test(pack SOURCES pack_test.cpp LIBRARIES clonewheel::engine)
clonewheel_test(edits SOURCES edits_test.cpp LIBRARIES clonewheel::engine)
