@echo off
rem Runs Gaitsmith from an unpacked archive. GAITSMITH_OPTS is passed to the JVM.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC %GAITSMITH_OPTS% -cp "%~dp0..\lib\*" gaitsmith.cli.Main %*
exit /b %ERRORLEVEL%
