@echo off
rem The command line of PS Denoise. It needs Java 17 or later. Options for Java go in JAVA_OPTS.
setlocal
set "PS_JAVA=java"
if defined JAVA_HOME set "PS_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem Java has had this module since version 16.
"%PS_JAVA%" --list-modules 2>nul | findstr /b /l "jdk.incubator.vector@" | findstr /v /l "@16" >nul
if errorlevel 1 goto nojava

"%PS_JAVA%" -Djava.awt.headless=true -XX:MaxRAMPercentage=60 -Dsun.misc.unsafe.memory.access=allow -XX:InlineSmallCode=500 -XX:FreqInlineSize=40 -XX:Tier3BackEdgeThreshold=4000 -XX:Tier4BackEdgeThreshold=1000000 -XX:Tier4MinInvocationThreshold=4 -XX:Tier4InvocationThreshold=30000 -XX:Tier4CompileThreshold=100000 --add-modules=jdk.incubator.vector "-Dpsdenoise.bioformats=%~dp0..\bioformats" %JAVA_OPTS% -cp "%~dp0..\lib\*" psdenoise.cli.Main %*
exit /b %errorlevel%

:nojava
echo ps-denoise: No Java 17 or later was found; install one, or set JAVA_HOME to one. 1>&2
exit /b 1
