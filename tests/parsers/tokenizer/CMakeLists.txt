clonewheel_test(tokenizer
    SOURCES formatting_test.cpp languages_test.cpp limits_test.cpp more_languages_test.cpp properties_test.cpp
        recovery_test.cpp scripts_test.cpp support.cpp tokens_test.cpp
    LIBRARIES clonewheel::tokenizer clonewheel_runtime)
