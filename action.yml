name: symaudit
description: Checks that a C or C++ library defines what its headers declare, and annotates the lines at fault
branding:
  icon: link
  color: blue

inputs:
  paths:
    description: Headers, folders, binaries or globs, apart by spaces or lines. By default, the config's inputs.
  args:
    description: More options, such as -DK_TLS. Quotes group words; nothing is expanded.
  command:
    description: check, clash, link or diff.
    default: check
  config:
    description: The config file. By default, the nearest symaudit.config.json.
  baseline:
    description: The file of known findings.
  fail-on:
    description: error, warning or never. By default, the config's, or else error.
  sarif:
    description: A file to write a SARIF report to.
  working-directory:
    description: The folder to run in.
    default: .

runs:
  using: composite
  steps:
    # Inputs go through the environment, since an expression in `run` would be pasted into the script.
    - shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        SYMAUDIT_PATHS: ${{ inputs.paths }}
        SYMAUDIT_ARGS: ${{ inputs.args }}
        SYMAUDIT_COMMAND: ${{ inputs.command }}
        SYMAUDIT_CONFIG: ${{ inputs.config }}
        SYMAUDIT_BASELINE: ${{ inputs.baseline }}
        SYMAUDIT_FAIL_ON: ${{ inputs.fail-on }}
        SYMAUDIT_SARIF: ${{ inputs.sarif }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
