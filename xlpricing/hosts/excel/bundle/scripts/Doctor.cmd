@echo off
setlocal DisableDelayedExpansion
set result=1
if not exist "%LOCALAPPDATA%\xlpricing\app\python.exe" goto absent
"%LOCALAPPDATA%\xlpricing\app\python.exe" -m xlpricing doctor
set result=%errorlevel%
goto done

:absent
echo xlpricing is not installed. Double-click Install.

:done
if /i not "%~1"=="/quiet" pause
exit /b %result%
