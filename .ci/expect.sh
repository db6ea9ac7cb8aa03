# shellcheck shell=bash
# What the checks share. They start in the project's root, $home, and have a folder of their own, $scratch.
home=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export XDG_CACHE_HOME=$scratch/cache

# ends_with CODE PATTERN COMMAND...: the command must end with the code, print the pattern, and raise no warning of Java's.
ends_with() {
  local wanted=$1 pattern=$2 output code=0
  shift 2
  output=$("$@" 2>&1 </dev/null) || code=$?
  if [ "$code" = "$wanted" ] && grep -qE -- "$pattern" <<<"$output" && ! grep -qE '^(WARNING|OpenJDK)' <<<"$output"; then
    echo "ok: ${*##*/}"
  else
    printf 'FAILED: %s\nexpected code %s and /%s/, but got %s and:\n%s\n' "$*" "$wanted" "$pattern" "$code" "$output"
    return 1
  fi
}

expect() {
  ends_with 0 "$@"
}

# Unpacks the archive of `mvn -Prelease install` as $unpacked.
unpack() {
  unzip -q "$home"/cli/target/stakeout-*.zip -d "$scratch"
  unpacked="$scratch/two words"
  mv "$scratch"/stakeout-* "$unpacked"
}
