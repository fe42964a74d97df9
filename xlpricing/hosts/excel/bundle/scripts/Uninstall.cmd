@echo off
setlocal DisableDelayedExpansion
if not defined LOCALAPPDATA exit /b 1
set "own=%LOCALAPPDATA%\xlpricing"
set "python=%~dp0app\python.exe"
if not exist "%python%" set "python=%own%\app\python.exe"
if not exist "%python%" goto absent
"%python%" -B -m xlpricing bundle-uninstall
if not "%errorlevel%"=="0" goto failed
cd /d "%LOCALAPPDATA%"
rem This file may be in the folder that goes, so the rest is one block, which is read before it runs.
rem It steps outside first, since an open file would keep its folder.
(
  if exist "%own%\app\Uninstall.cmd" move /y "%own%\app\Uninstall.cmd" "%own%-uninstall.cmd" >nul
  if exist "%own%-uninstall.cmd" del "%own%-uninstall.cmd"
  if exist "%own%\app" rmdir /s /q "%own%\app"
  rmdir "%own%" 2>nul
  if exist "%own%\app" echo Some files are in use. Restart the PC, and delete "%own%\app".
  if not exist "%own%\app" echo xlpricing has been removed. Your workbooks are untouched.
  if /i not "%~1"=="/quiet" pause
  if exist "%own%\app" exit /b 1
  if not exist "%~f0" exit 0
  exit /b 0
)

:absent
echo xlpricing is not installed.
if /i not "%~1"=="/quiet" pause
exit /b 0

:failed
echo xlpricing was not removed.
if /i not "%~1"=="/quiet" pause
exit /b 1
