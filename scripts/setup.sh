# Sourced from the repository's root. Puts the programs that the tests and the linters call on the PATH.

# Each entry is a program and the Debian package that holds it.
programs=(javac:default-jdk-headless mvn:maven python3:python3-venv unzip:unzip chromium:chromium)
programs+=(aapt2:aapt cc:gcc dexdump:dexdump smali:libsmali-java zip:zip npm:npm)
missing=()
for entry in "${programs[@]}"; do
    command -v "${entry%:*}" >/dev/null || missing+=("${entry#*:}")
done
[[ -d /usr/share/android-framework-res ]] || missing+=(android-framework-res)
if ((${#missing[@]})); then
    if ((EUID == 0)) && command -v apt-get >/dev/null; then
        apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null
    else
        echo "warning: tests will skip or fail without these Debian packages, or their like: ${missing[*]}" >&2
    fi
fi

# Debian's Neovim is too old for the set-up that we ship.
neovim="${XDG_CACHE_HOME:-$HOME/.cache}/crysl/neovim"
if ! command -v nvim >/dev/null && command -v micromamba >/dev/null; then
    [[ -x $neovim/bin/nvim ]] || micromamba create --quiet --yes --prefix "$neovim" --channel conda-forge nvim=0.12
    export PATH="$PATH:$neovim/bin"
fi

# So is Debian's Gradle. The JDK that conda-forge would add to it is not needed.
gradle="${XDG_CACHE_HOME:-$HOME/.cache}/crysl/gradle"
if ! command -v gradle >/dev/null && command -v micromamba >/dev/null; then
    [[ -x $gradle/bin/gradle ]] ||
        micromamba create --quiet --yes --prefix "$gradle" --channel conda-forge --no-deps gradle=9.3.1
    export PATH="$PATH:$gradle/bin"
fi

# One for each list, so that checkouts with different lists do not clear each other's.
venv="${XDG_CACHE_HOME:-$HOME/.cache}/crysl/venv-$(cksum <scripts/requirements.txt | cut -d ' ' -f 1)"
if ! cmp -s scripts/requirements.txt "$venv/requirements.txt"; then
    python3 -m venv --clear "$venv"
    "$venv/bin/pip" install --quiet --disable-pip-version-check -r scripts/requirements.txt
    cp scripts/requirements.txt "$venv/"
fi
export PATH="$venv/bin:$PATH"
