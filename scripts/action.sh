#!/usr/bin/env bash
# The step of action.yml. It keeps to bash 3.2, which macOS runners have.
set -eo pipefail

refuse() {
  echo "::error title=symaudit::$1"
  exit 2
}

# Quotes group words, and nothing is expanded. A backslash is part of a Windows path, so outside quotes, where xargs
# would take it as an escape, it is doubled.
add_words() {
  local escape='process.env.WORDS.replace(/"[^"]*"|\x27[^\x27]*\x27|\\/g, (text) => (text[1] ? text : text + text))'
  WORDS=$2 node -p "$escape" | tr -d '\r' | xargs printf '%s\0' > "$scratch/words" ||
    refuse "The input $1 has an unclosed quote."
  while IFS= read -r -d '' word; do
    if [ -n "$word" ]; then args+=("$word"); fi
  done < "$scratch/words"
}

case $SYMAUDIT_COMMAND in
  check | clash | link | diff) ;;
  *) refuse 'The input command must be check, clash, link or diff.' ;;
esac
node -e 'process.exit(parseInt(process.versions.node) < 18 ? 1 : 0)' ||
  refuse 'Node.js 18.19 or later is needed: add actions/setup-node before this step.'
if [ ! -f "$GITHUB_ACTION_PATH/dist/cli.cjs" ]; then
  echo '::group::Build symaudit'
  (cd "$GITHUB_ACTION_PATH" && npm ci --include=dev --ignore-scripts --no-audit --no-fund && node scripts/build.js) ||
    refuse 'symaudit could not be built.'
  echo '::endgroup::'
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

args=("$SYMAUDIT_COMMAND" --format github --format "markdown=$scratch/summary.md")
if [ -n "$SYMAUDIT_CONFIG" ]; then args+=("--config=$SYMAUDIT_CONFIG"); fi
if [ -n "$SYMAUDIT_BASELINE" ]; then args+=("--baseline=$SYMAUDIT_BASELINE"); fi
if [ -n "$SYMAUDIT_FAIL_ON" ]; then args+=("--fail-on=$SYMAUDIT_FAIL_ON"); fi
if [ -n "$SYMAUDIT_SARIF" ]; then args+=("--format=sarif=$SYMAUDIT_SARIF"); fi
add_words paths "$SYMAUDIT_PATHS"
add_words args "$SYMAUDIT_ARGS"

status=0
node "$GITHUB_ACTION_PATH/bin/symaudit.js" "${args[@]}" || status=$?
if [ -f "$scratch/summary.md" ] && [ -n "$GITHUB_STEP_SUMMARY" ]; then
  cat "$scratch/summary.md" >> "$GITHUB_STEP_SUMMARY"
fi
exit $status
