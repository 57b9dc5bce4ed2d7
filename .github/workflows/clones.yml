# The project's own action, on the project's own code.
name: Clones
on:
  pull_request:
  push:
    branches: [main]
permissions:
  contents: read
jobs:
  clones:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: ./
        with:
          args: --exclude /examples/shop/ --exclude '/tests/**/{samples,stored}/'
