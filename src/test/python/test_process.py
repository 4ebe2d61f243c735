"""What needs a process of its own: starting Java, sharing it, and Ctrl-C."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
CALL = "import numpy, ps_denoise; print(ps_denoise.denoise(numpy.ones((9, 9))).sum())"


def python(code, **environment):
    words = [sys.executable, "-c", code]
    return subprocess.run(words, capture_output=True, text=True, env={**os.environ, **environment})


def test_a_call_prints_nothing_of_its_own():
    done = python("import warnings; warnings.simplefilter('ignore');" + CALL)
    assert (done.stdout, done.stderr) == ("81.0\n", "")


def test_a_running_java_is_shared_though_it_has_other_copies_of_our_classes():
    start = f"import jpype; jpype.startJVM(classpath=[r'{ROOT}/target/PS_Denoise.jar']);"
    assert python(start + CALL).stdout == "81.0\n"


def test_a_missing_java_gets_a_plain_sentence():
    hide = "import jpype._jvmfinder as f; f.LinuxJVMFinder._get_from_bin = lambda self: None;"
    hide += "f.JVMFinder._get_from_known_locations = lambda self: None;"
    said = python(hide + CALL, JAVA_HOME="").stderr.splitlines()[-1]
    assert said.endswith("found no Java; install Java 11 or later, or set JAVA_HOME to one.")


@pytest.mark.skipif("JAVA8_HOME" not in os.environ, reason="JAVA8_HOME names no Java 8")
def test_an_old_java_gets_a_plain_sentence():
    said = python(CALL, JAVA_HOME=os.environ["JAVA8_HOME"]).stderr.splitlines()[-1]
    assert "too old or cannot be started; install Java 11 or later" in said


def test_ctrl_c_stops_a_run_and_python_goes_on():
    code = f"""
import numpy, ps_denoise, signal
signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job ignores it.
seen = [0]
def follow(fraction):
    if fraction > 0 == seen[-1]:
        print("running", flush=True)
    seen.append(fraction)
try:
    image = numpy.random.default_rng(1).poisson(9, (1000, 1000))
    ps_denoise.denoise(image, method="classic", hmax=300, progress=follow)
except KeyboardInterrupt:
    print("stopped")
{CALL}"""
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout.readline() == "running\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=120)[0] == "stopped\n81.0\n"
        finally:
            child.kill()
