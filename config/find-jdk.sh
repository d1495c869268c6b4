# Sourced by the scripts of the checkout at $root. Sets jdk to the home of a JDK 25 or newer, or exits.

# Error Prone uses a class of the compiler that JDK 27 removed. Only the checks need it, and they set newest_jdk.
newest_checked=26

# Is the JDK at $1 from 25 to $2?
is_suitable() {
    [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
    major=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$1/release")
    [ "${major:-0}" -ge 25 ] && [ "$major" -le "$2" ]
}

find_up_to() {
    if [ -n "${COPOS_JAVA_HOME:-}" ]; then
        jdk=$COPOS_JAVA_HOME
        is_suitable "$jdk" "$1"
        return
    fi
    on_path=$(readlink -f "$(command -v javac)" 2>/dev/null) || on_path=
    for jdk in "${JAVA_HOME:-}" "${on_path%/bin/javac}" /usr/lib/jvm/* /usr/java/* /opt/java/* \
        /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
        "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
        if is_suitable "$jdk" "$1"; then return 0; fi
    done
    return 1
}

if ! find_up_to $newest_checked && ! find_up_to "${newest_jdk:-999}"; then
    if find_up_to 999; then
        missing="the checks need a JDK from 25 to $newest_checked, and $jdk is newer; -Dquick leaves them out."
    else
        missing="no JDK 25 or newer was found${COPOS_JAVA_HOME:+ in $COPOS_JAVA_HOME}."
    fi
    echo "copos: error: $missing Install one, such as Eclipse Temurin 25 or the package openjdk-25-jdk." \
        "It need not be the default; if it is in an unusual place, set JAVA_HOME to it." >&2
    exit 2
fi

# Packages a module and what it needs, without checks or tests. Maven's chatter goes to standard error.
build_module() {
    if ! command -v mvn >/dev/null; then
        echo "copos: error: Maven was not found. Install Maven 3.8 or newer, such as the package maven." >&2
        return 2
    fi
    (cd "$root" && JAVA_HOME=$jdk MAVEN_OPTS="--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED ${MAVEN_OPTS:-}" \
        mvn --batch-mode --quiet -Dquick -Dmaven.test.skip --projects "$1" --also-make package) </dev/null >&2
}
