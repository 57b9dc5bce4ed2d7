#!/bin/bash
# Starts the real Kate, with a home, a display and a bus of its own, and with our plugin and the probe
# (probe.cpp) turned on. QT_PLUGIN_PATH says where they are. Kate must also end cleanly.
# CLONEWHEEL_SCREENSHOT may name a PNG file, which then receives a picture of the window.
set -euo pipefail

home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
mkdir -p "$home/.local/share/kate/sessions"
cat >"$home/.local/share/kate/sessions/test.katesession" <<END
[Kate Plugins]
clonewheel=true
kate_probe=true
kateprojectplugin=false
lspclientplugin=false
END

# Kate refuses to start if it seems to run under sudo, so little of the environment is passed on.
env -i PATH="$PATH" LANG=C.UTF-8 HOME="$home" XDG_RUNTIME_DIR="$home" QT_PLUGIN_PATH="$QT_PLUGIN_PATH" \
    QT_LOGGING_RULES='kf.*=false' CLONEWHEEL_SCREENSHOT="${CLONEWHEEL_SCREENSHOT:-}" \
    xvfb-run -a -s '-screen 0 1400x900x24' dbus-run-session timeout 240 kate --block --start test
test -e "$home/passed"
