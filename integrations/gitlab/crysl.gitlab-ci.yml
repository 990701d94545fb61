# Copy this file into your repository, and include it in .gitlab-ci.yml. docs/ci.md has an example.
spec:
  inputs:
    image:
      description: An image with the project's JDK and build tool, and with curl.
      default: maven:3-eclipse-temurin-21
    stage:
      default: test
    checker:
      description: The binary as a command, a path or a URL, such as that of its file in your Maven repository.
      default: crysl
    args:
      description: The arguments of `crysl check`, separated by white space. `--resolve` runs the project's build.
      default: --resolve
---
crysl:
  image: $[[ inputs.image ]]
  stage: $[[ inputs.stage ]]
  variables:
    CRYSL_CHECKER: $[[ inputs.checker ]]
    CRYSL_ARGS: $[[ inputs.args ]]
  script:
    - |
      case "$CRYSL_CHECKER" in
      http://* | https://* | file://*)
        folder=$(mktemp -d)
        curl --fail --silent --show-error --location --output "$folder/crysl" "$CRYSL_CHECKER"
        chmod +x "$folder/crysl"
        CRYSL_CHECKER=$folder/crysl
        ;;
      esac
    # A pattern such as com.google.* must arrive whole.
    - set -f
    - '"$CRYSL_CHECKER" check --report gitlab=crysl-code-quality.json --report html=crysl.html $CRYSL_ARGS'
  artifacts:
    when: always
    expose_as: crysl report
    paths:
      - crysl.html
    reports:
      codequality: crysl-code-quality.json
