# For scripts to source: the download for Windows, unpacked as a student has it, and a new Wine.

build=$PWD/build/cross-windows
home=$build/wine-${0##*/}
folder="$home/下载 (1)/clockhand"
export WINEPREFIX=$home/prefix WINEDEBUG=-all LC_ALL=C.UTF-8
export WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe,winemenubuilder.exe='

rm -rf "$home"
mkdir -p "$WINEPREFIX"
unzip -q "build/dist/$(ls "$build/zip").zip" -d "${folder%/*}"
mv "${folder%/*}"/* "$folder"

# Started by a test, Wine's services would keep that test's pipes open.
wineserver --persistent
trap 'wineserver --kill; wineserver --wait' EXIT
wineboot </dev/null &>"$home/wineboot.log"
