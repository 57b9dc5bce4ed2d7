- id: clonewheel
  name: No new clones
  description: Fails a commit that adds a copy of other code.
  entry: packaging/gates/pre-commit
  language: script
  pass_filenames: false
  stages: [pre-commit, manual]
  minimum_pre_commit_version: 3.2.0
