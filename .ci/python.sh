#!/usr/bin/env bash
# Installs .ci/requirements.txt in .venv, unless they are there, and prints its interpreter.
#
#   export HILBERT_SIEVE_PYTHON=$(.ci/python.sh)
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

if ! cmp -s .ci/requirements.txt .venv/requirements.txt; then
  python3 -m venv --clear .venv >&2
  # uv installs these in a quarter of pip's time, but does not read pip's settings.
  .venv/bin/python -m pip install --quiet --disable-pip-version-check uv==0.13.15 >&2
  index=${PIP_INDEX_URL:-$(.venv/bin/python -m pip config get global.index-url 2>/dev/null || true)}
  [[ -z $index ]] || export UV_DEFAULT_INDEX=${UV_DEFAULT_INDEX:-$index}
  .venv/bin/uv pip install --quiet --python .venv/bin/python -r .ci/requirements.txt >&2
  cp .ci/requirements.txt .venv/requirements.txt
fi

echo "$PWD/.venv/bin/python"
