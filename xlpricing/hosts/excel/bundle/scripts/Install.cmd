@echo off
setlocal DisableDelayedExpansion
set result=1
if not exist "%~dp0app\python.exe" goto zipped
"%~dp0app\python.exe" -B -m xlpricing bundle-install
set result=%errorlevel%
if not "%result%"=="0" echo xlpricing was not installed. Any earlier version has been kept.
goto done

:zipped
echo Extract the zip first: right-click it and choose Extract All. Then double-click Install in the new folder.

:done
if /i not "%~1"=="/quiet" pause
exit /b %result%
