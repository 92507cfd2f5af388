# For scripts to source: the download for Windows, unpacked as a student has it, and a new Wine.

build=$PWD/build/cross-windows
folder="$build/下载 (1)/clockhand"
export WINEPREFIX=$build/wine WINEDEBUG=-all LC_ALL=C.UTF-8
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='

rm -rf "${folder%/*}" "$WINEPREFIX"
unzip -q "build/dist/$(ls "$build/zip").zip" -d "${folder%/*}"
mv "${folder%/*}"/* "$folder"

mkdir "$WINEPREFIX"
# Started by a test, Wine's services would keep that test's pipes open.
wineserver --persistent
trap 'wineserver --kill; wineserver --wait' EXIT
wineboot </dev/null &>"$build/wineboot.log"
