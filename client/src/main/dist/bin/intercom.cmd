@echo off
rem Starts Intercom. docs/internals/packaging.md explains the options given to Java.
setlocal
set "APP=%~dp0.."
set "STATUS=1"

set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
    echo intercom: Java was not found; install Java 17 or newer, or set JAVA_HOME. 1>&2
    goto failed
)
rem Java before 17 does not know this option.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 (
    echo intercom: this Java is too old; install Java 17 or newer, or set JAVA_HOME. 1>&2
    goto failed
)

rem There is no window for an ARM64 Java, and the program says so where it needs one.
set "PROCESSOR=x86_64"
if /i not "%PROCESSOR_ARCHITECTURE%"=="ARM64" goto options
"%JAVA%" -XshowSettings:properties -version 2>&1 | findstr /c:"os.arch = aarch64" >nul
if not errorlevel 1 set "PROCESSOR=aarch64"

:options
set "OPTIONS=live"
for %%C in (encode decode) do if "%~1"=="%%C" set "OPTIONS=codec"
for %%C in (rd simulate server) do if "%~1"=="%%C" set "OPTIONS=throughput"

rem Intercom writes UTF-8. chcp would swallow our standard input, so it gets none.
set "CODE_PAGE="
for /f "tokens=2 delims=:." %%P in ('chcp ^<nul') do set "CODE_PAGE=%%P"
chcp 65001 <nul >nul

rem In the tray it needs no console, and this one can close.
set "DETACH="
if "%~1"=="--tray" set "JAVA=%JAVA:java.exe=javaw.exe%"
if "%~1"=="--tray" set DETACH=start ""

%DETACH% "%JAVA%" "-XX:VMOptionsFile=%APP%\conf\%OPTIONS%.options" -Djdk.console=java.base ^
    -Dsun.misc.unsafe.memory.access=allow --enable-native-access=ALL-UNNAMED %INTERCOM_JAVA_OPTS% ^
    -cp "%APP%\lib\intercom.jar;%APP%\lib\windows-%PROCESSOR%\*" intercom.cli.Main %*
set "STATUS=%ERRORLEVEL%"

if defined CODE_PAGE chcp %CODE_PAGE% <nul >nul
if "%STATUS%"=="0" exit /b 0

:failed
rem A double click gives no arguments, and its console closes with this script.
if "%~1"=="" pause
exit /b %STATUS%
