# The desktop program needs Qt 6, and Kate's plugin may need Qt 5, so each finds its Qt in its own folder.
add_subdirectory(panel)
add_subdirectory(app)
add_subdirectory(kate)
