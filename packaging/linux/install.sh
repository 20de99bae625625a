#!/bin/sh
# Adds ShrimpGUI to this user's menu and makes it open .shrimp files. The program stays in this folder.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
share=${XDG_DATA_HOME:-$HOME/.local/share}

install -D -m 644 "$here/shrimpgui.svg" "$share/icons/hicolor/scalable/apps/shrimpgui.svg"
install -D -m 644 "$here/shrimpgui-mime.xml" "$share/mime/packages/shrimpgui.xml"
mkdir -p "$share/applications"
quoted=$(printf %s "$here/shrimpgui" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
{
    grep -v '^Exec=' "$here/shrimpgui.desktop"
    printf 'Exec="%s" %%f\n' "$quoted"
} > "$share/applications/shrimpgui.desktop"
if command -v update-mime-database > /dev/null; then update-mime-database "$share/mime"; fi
if command -v update-desktop-database > /dev/null; then update-desktop-database "$share/applications"; fi
echo "ShrimpGUI is in the menu. If you move this folder, run install.sh again."
