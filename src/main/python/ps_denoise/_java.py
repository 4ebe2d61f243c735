"""Starts or joins a Java virtual machine, and loads the package's jars into it."""

import threading
from functools import cache
from pathlib import Path
from typing import Any

import jpype

_JARS = Path(__file__).with_name("jars")
_LOCK = threading.Lock()


class JavaNotFoundError(RuntimeError):
    """There is no Java that PS Denoise can use."""


def java_class(name: str) -> Any:
    """A class of PS Denoise or of the JDK. The first call starts Java, unless that is running."""
    with _LOCK:
        return _load(name)


@cache
def _load(name: str) -> Any:
    loader = _loader()
    return jpype.JClass(name, loader=loader)


@cache
def _loader() -> Any:
    """A class loader of our own, so that the jars of a running Fiji and ours do not mix."""
    jars = sorted(_JARS.glob("*.jar"))
    if not jars:
        raise JavaNotFoundError(f"{_JARS} holds no jars; install the package with pip.")
    if not jpype.isJVMStarted():
        _start()
    urls = [jpype.JClass("java.io.File")(str(jar)).toURI().toURL() for jar in jars]
    jdk = jpype.JClass("java.lang.ClassLoader").getSystemClassLoader().getParent()
    return jpype.JClass("java.net.URLClassLoader")(urls, jdk)


def _start() -> None:
    remedy = "install Java 11 or later, or set JAVA_HOME to one."
    try:
        library = jpype.getDefaultJVMPath()
    except (jpype.JVMNotFoundException, jpype.JVMNotSupportedException) as error:
        raise JavaNotFoundError(f"PS Denoise found no Java; {remedy}") from error
    try:
        # Without interrupt=False, Java would take Ctrl-C away from Python.
        jpype.startJVM(
            library, "-XX:MaxRAMPercentage=60", "-Djava.awt.headless=true", interrupt=False
        )
    except (OSError, RuntimeError, SystemError) as error:
        raise JavaNotFoundError(
            f"The Java at {library} is too old or cannot be started; {remedy}"
        ) from error
