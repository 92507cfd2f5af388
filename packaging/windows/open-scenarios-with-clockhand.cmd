@echo off
rem Makes a double click open .clockhand files, for this user only. With /remove it undoes that.
setlocal
set "classes=HKCU\Software\Classes"
set "program=%~dp0clockhand.exe"
rem So that a character such as an ampersand in the folder's name stays text.
setlocal EnableDelayedExpansion

if /i "%~1"=="/remove" goto remove
if not exist "!program!" goto packed
reg add %classes%\Clockhand.Scenario\shell\open\command /f /ve /d "\"!program!\" \"%%1\"" >nul
if errorlevel 1 goto end
reg add %classes%\Clockhand.Scenario\DefaultIcon /f /ve /d "!program!,0" >nul
reg add %classes%\Clockhand.Scenario /f /ve /d "Clockhand scenario" >nul
reg add %classes%\.clockhand /f /ve /d Clockhand.Scenario >nul
echo A double click now opens a .clockhand file. Run this again if you move the folder.
goto end

:packed
echo clockhand.exe is not in this folder. Extract the whole zip file first.
goto end

:remove
reg delete %classes%\.clockhand /f
reg delete %classes%\Clockhand.Scenario /f

:end
pause
