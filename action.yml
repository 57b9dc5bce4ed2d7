name: Clonewheel
description: Fails a change that adds a copy of other code, and marks the copy.
branding: {icon: copy, color: blue}

inputs:
  args:
    description: Further paths and flags for `clonewheel scan`. Quotes hold words together; nothing is expanded.
    default: ""
  since:
    description: >-
      The branch, tag or commit to compare with. By default that is the base of a pull request, or what came
      before a push. `none` judges the whole project, as by a baseline.
    default: ""
  fail-on:
    description: >-
      `new`, `any`, `bug`, a list such as `new,bug`, or `never`. An empty value leaves it to the project's settings.
    default: new
  working-directory:
    description: The folder to scan in.
    default: .
  program:
    description: A Clonewheel to use. By default, one of this action's version is found, downloaded or built.
    default: ""

# Every value reaches the shell as a variable, and never as part of a command's text.
runs:
  using: composite
  steps:
    - id: cache-key
      name: Check the runner
      shell: bash
      run: |
        if [[ $RUNNER_OS != Linux ]]; then echo "::error::Clonewheel runs on Linux, not on $RUNNER_OS"; exit 2; fi
        key=$("$GITHUB_ACTION_PATH/packaging/gates/github-cache-key")
        echo "key=$key" >>"$GITHUB_OUTPUT"

    - id: restore
      name: Restore Clonewheel
      uses: actions/cache/restore@v5
      with:
        key: ${{ steps.cache-key.outputs.key }}
        path: ${{ runner.temp }}/clonewheel

    - id: program
      name: Get Clonewheel
      shell: bash
      env:
        PROGRAM: ${{ inputs.program }}
        REPOSITORY: ${{ github.action_repository }}
      run: |
        export CLONEWHEEL_PROGRAM=${PROGRAM:-${CLONEWHEEL_PROGRAM:-}}
        store=$RUNNER_TEMP/clonewheel
        path=$("$GITHUB_ACTION_PATH/packaging/gates/get-program" "$store" "${REPOSITORY:+$GITHUB_SERVER_URL/$REPOSITORY}")
        echo "path=$path" >>"$GITHUB_OUTPUT"
        if [[ $path == "$store"/* ]]; then echo "stored=true" >>"$GITHUB_OUTPUT"; fi

    # Before the scan, since a job that fails saves no cache at its end.
    - name: Keep Clonewheel
      if: steps.program.outputs.stored == 'true' && steps.restore.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        key: ${{ steps.cache-key.outputs.key }}
        path: ${{ runner.temp }}/clonewheel

    - name: Scan
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        PROGRAM: ${{ steps.program.outputs.path }}
        ARGS: ${{ inputs.args }}
        SINCE: ${{ inputs.since }}
        FAIL_ON: ${{ inputs.fail-on }}
        BEFORE: ${{ github.event.before }}
        MERGE_GROUP_BASE: ${{ github.event.merge_group.base_sha }}
        DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}
      run: '"$GITHUB_ACTION_PATH/packaging/gates/github-scan"'
