# expect PATTERN COMMAND...: the command must succeed, print the pattern, and raise no warning of Java's.
expect() {
  local pattern=$1 output
  shift
  if output=$("$@" 2>&1) && grep -qE -- "$pattern" <<<"$output" && ! grep -qE '^(WARNING|OpenJDK)' <<<"$output"; then
    echo "ok: ${*##*/}"
  else
    printf 'FAILED: %s\nexpected /%s/ in:\n%s\n' "$*" "$pattern" "$output"
    return 1
  fi
}
