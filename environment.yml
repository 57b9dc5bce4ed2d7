# All that Clonewheel needs to be built and tested on any Linux, without root. To install it by hand:
#
#     conda env create --file environment.yml && conda activate clonewheel
#
# The scripts install only the parts that they need, so each part starts with a comment that names its purpose,
# as in scripts/packages.txt.
name: clonewheel
channels:
  - conda-forge
  - nodefaults
dependencies:
  # build: the command line and the library. npm, which comes with nodejs, fetches the grammars.
  - binutils
  - cli11
  - cmake >=3.25
  - fmt
  - gcc >=12
  - git
  - gxx >=12
  - libboost-devel
  - libiconv
  - liblzma-devel
  - ninja
  - nlohmann_json
  - nodejs
  - pkg-config
  - tbb-devel
  - tomlplusplus
  - uchardet
  - xxhash
  # gui: the desktop program.
  - libgl-devel
  - qt6-main
  # hosts: the PMD that the jar is built and tested against. It brings a JDK.
  - pmd =7.19.0
  # test: the test frameworks, and other people's readers of our report formats.
  - cmark-gfm
  - gmock
  - graphviz
  - gtest
  - jsonschema
  - libxml2
  - nvim >=0.11
  - python >=3.10
  - rapidcheck
