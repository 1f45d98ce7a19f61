#!/bin/sh
# Gives this repository's tests the programs that they need on a bare Debian machine.
# Usage: ensure-programs.sh chromium[,firefox,chromedriver,ffmpeg,pgbouncer,pgbench,gradle,npm]
# Anywhere else it does nothing, and Greenroom finds or downloads a browser as it does for any project.
set -eu

on_path() {
    for name in "$@"; do
        if command -v "$name" >/dev/null 2>&1; then return 0; fi
    done
    return 1
}

installed_by_playwright() {
    ls "${PLAYWRIGHT_BROWSERS_PATH:-$HOME/.cache/ms-playwright}/$1"*/INSTALLATION_COMPLETE >/dev/null 2>&1
}

# Debian's Gradle is too old, so it comes from conda-forge. It runs on the JDK that is here.
gradle="$HOME/.cache/greenroom-gradle"
case "$1" in *gradle*)
    if [ ! -x "$gradle/bin/gradle" ] && on_path micromamba; then
        echo "The tests need Gradle. Installing it from conda-forge into $gradle"
        micromamba create --yes --quiet --prefix "$gradle" --override-channels --channel conda-forge --no-deps 'gradle=9'
    fi
esac

packages=""
case "$1" in *chromium*)
    on_path chromium-headless-shell chrome-headless-shell chromium google-chrome google-chrome-stable ||
        installed_by_playwright chromium || packages="chromium-headless-shell fonts-liberation"
esac
case "$1" in *firefox*)
    on_path firefox-esr firefox || installed_by_playwright firefox || packages="$packages firefox-esr"
esac
case "$1" in *chromedriver*) on_path chromedriver || packages="$packages chromium chromium-driver" ;; esac
case "$1" in *ffmpeg*) on_path ffmpeg || packages="$packages ffmpeg" ;; esac
case "$1" in *pgbouncer*) on_path pgbouncer /usr/sbin/pgbouncer || packages="$packages pgbouncer" ;; esac
case "$1" in *npm*) on_path npm || packages="$packages npm" ;; esac
case "$1" in *pgbench*) on_path pgbench || packages="$packages postgresql" ;; esac

[ -n "$packages" ] && [ "$(id -u)" = 0 ] && grep -qs '^ID=debian' /etc/os-release || exit 0

echo "The tests need programs that are not here. Installing Debian's packages: $packages"
export DEBIAN_FRONTEND=noninteractive
apt-get update -qq
# shellcheck disable=SC2086 # the list is meant to be split
apt-get install -y -qq --no-install-recommends $packages >/dev/null
