#!/usr/bin/env bash
# Builds the .deb, installs it, tries it as an ordinary user, upgrades it and removes it. For Debian or Ubuntu.
# It needs root, through sudo, and will not run where the package is installed already.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$([ "$(id -u)" = 0 ] || echo sudo)
if dpkg -s loadingcomputer >/dev/null 2>&1; then echo "loadingcomputer is installed here already." >&2; exit 2; fi

python3 -c "import run; run.install_system_packages()"
$root apt-get install -qq -y binutils xvfb xauth xdotool nsis >/dev/null
python3 -m venv build/venv
build/venv/bin/pip install -q -c constraints.txt -e ".[installer]"
rm -f dist/*.deb
build/venv/bin/python installer/build.py
# The Windows script is only compiled here, round a stand-in for the program.
makensis -V2 -INPUTCHARSET UTF8 -DVERSION=0 -DSOURCE="$PWD/docs" -DICON="$PWD/build/icon.ico" -DOUTPUT="$PWD/build/trial.exe" installer/windows.nsi

home=$(mktemp -d)
trap '$root dpkg --purge loadingcomputer >/dev/null 2>&1; $root rm -rf "$home"' EXIT
cp installer/try_installed.sh "$home"
$root chown -R nobody "$home"
as_user() { $root runuser -u nobody -- env -i -C "$home" HOME="$home" PATH=/usr/bin:/bin LANG=C.UTF-8 "$@"; }

$root apt-get install -qq -y ./dist/*.deb >/dev/null
as_user xvfb-run -a -s "-screen 0 1366x768x24 -noreset" bash try_installed.sh
data=$(as_user cat .local/share/loadingcomputer/{log.jsonl,conditions.sqlite} | sha256sum)
$root dpkg --install dist/*.deb >/dev/null
$root dpkg --purge loadingcomputer >/dev/null
[ ! -e /opt/loadingcomputer ] && [ ! -L /usr/bin/loadingcomputer ] || { echo "Removing it left files behind." >&2; exit 1; }
[ "$data" = "$(as_user cat .local/share/loadingcomputer/{log.jsonl,conditions.sqlite} | sha256sum)" ]
echo "Upgraded and removed; the user's data is as it was."
du -sh dist/*.deb dist/loadingcomputer
