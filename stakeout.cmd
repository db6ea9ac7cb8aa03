@echo off
rem Runs Stakeout on Windows. In a checkout it builds on first use; after a change, run "mvn package -DskipTests".
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
set "LIB=%~dp0lib"
if not exist "%~dp0pom.xml" goto run
set "LIB=%~dp0cli\target\lib"
if exist "%~dp0cli\target\stakeout-cli.jar" goto run
echo Building Stakeout. This happens once. 1>&2
call mvn -B -q -f "%~dp0pom.xml" -pl cli -am -Dmaven.test.skip=true package 1>&2
if errorlevel 1 exit /b 2
:run
rem The output is UTF-8. The console gets its own code page back afterwards; some languages print a full stop after it.
set "PAGE="
for /f "tokens=2 delims=:." %%p in ('chcp 2^>nul ^<nul') do set "PAGE=%%p"
chcp 65001 >nul 2>&1 <nul
"%JAVA%" "@%~dp0jvm.options" -XX:+UseParallelGC -XX:MaxNewSize=128m %JAVA_OPTS% %STAKEOUT_OPTS% -cp "%~dp0cli\target\stakeout-cli.jar;%LIB%\*" stakeout.cli.Main %*
set "CODE=%errorlevel%"
if defined PAGE chcp %PAGE% >nul 2>&1 <nul
exit /b %CODE%
