@echo off
rem Builds Intercom when the build is missing or stale, then runs it.
setlocal
pushd "%~dp0"

set "BUILD=client\target\app\lib\intercom.jar"
if not exist "%BUILD%" goto build
powershell -NoProfile -Command "$built = (Get-Item $env:BUILD).LastWriteTime; $sources = @(Get-Item pom.xml, *\pom.xml) + @(Get-Item *\src\main | Get-ChildItem -Recurse); exit [int][bool]($sources | Where-Object LastWriteTime -gt $built)" <nul
if not errorlevel 1 goto run

:build
where mvn >nul 2>&1
if errorlevel 1 (
    echo intercom: Maven is needed to build; install it and a JDK 17 or newer. 1>&2
    goto failed
)
echo Building Intercom... 1>&2
call mvn -B -q -Dmaven.test.skip -Dassembly.skipAssembly package <nul 1>&2
if errorlevel 1 (
    echo intercom: the build failed; Maven's output above says why. 1>&2
    goto failed
)

:run
popd
rem Without "call", which would expand the arguments a second time, that script takes this one's place.
"%~dp0client\target\app\bin\intercom.cmd" %*

:failed
popd
rem A double click gives no arguments, and its console closes with this script.
if "%~1"=="" pause
exit /b 1
