name: crysl
description: Finds misuse of cryptography in JVM and Android bytecode
branding:
  icon: lock
  color: blue

inputs:
  paths:
    description: What to check, one path a line. By default the inputs of crysl.toml, or else the built project.
    default: ""
  classpath:
    description: The dependencies, one path, list or `@FILE` a line, as for `--classpath`.
    default: ""
  resolve:
    description: "`true` runs the project's Maven or Gradle build to learn its dependencies."
    default: "false"
  args:
    description: More flags for `crysl check`, separated by white space, such as `--baseline known.txt`.
    default: ""
  checker:
    description: The path of a prebuilt checker. Without it, crysl is built from this action's sources and cached.
    default: ""
  upload-sarif:
    description: "`true` sends the findings to code scanning, which needs the permission `security-events: write`."
    default: "false"

outputs:
  exit-code:
    description: The exit status of `crysl check`.
    value: ${{ steps.check.outputs.exit-code }}
  sarif:
    description: The path of the SARIF report, which leaves out suppressed findings.
    value: ${{ steps.check.outputs.sarif }}
  html:
    description: The path of the HTML report.
    value: ${{ steps.check.outputs.html }}

runs:
  using: composite
  steps:
    - id: sources
      if: inputs.checker == ''
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action.sh" digest
    - id: cache
      if: inputs.checker == ''
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/crysl
        key: crysl-${{ runner.os }}-${{ runner.arch }}-${{ steps.sources.outputs.digest }}
    - if: inputs.checker == '' && steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action.sh" install
    # Saved before the check, since a job that fails saves nothing at its end.
    - if: inputs.checker == '' && steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/crysl
        key: ${{ steps.cache.outputs.cache-primary-key }}
    - id: check
      shell: bash
      env:
        CRYSL_PATHS: ${{ inputs.paths }}
        CRYSL_CLASSPATH: ${{ inputs.classpath }}
        CRYSL_RESOLVE: ${{ inputs.resolve }}
        CRYSL_ARGS: ${{ inputs.args }}
        CRYSL_CHECKER: ${{ inputs.checker }}
      run: bash "$GITHUB_ACTION_PATH/action.sh" check
    - if: ${{ !cancelled() && inputs.upload-sarif == 'true' && steps.check.outputs.sarif != '' }}
      uses: github/codeql-action/upload-sarif@v4
      with:
        sarif_file: ${{ steps.check.outputs.sarif }}
        category: crysl
