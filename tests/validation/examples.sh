#!/usr/bin/env bash
# The examples that the README and the manual mark as slow.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"
# shellcheck source=tests/examples.sh
. "$root/tests/examples.sh"

check_examples slow
