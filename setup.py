"""Builds the Python package, whose version and jars come from the Maven project."""

import shutil
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).parent
WORK = Path("target/python")
VERSION = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")


class BuildWithJars(build_py):
    """Adds the plugin's jar, the libraries that Fiji would supply, and their licences."""

    def run(self) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit("Building PS Denoise needs Maven and a JDK 17 or later; install them.")
        quickly = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip=true"]
        subprocess.run([maven, *quickly, "package"], cwd=ROOT, check=True)
        package = Path(self.build_lib, "ps_denoise")
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        with zipfile.ZipFile(ROOT / f"target/ps-denoise-{VERSION}.zip") as plugin:
            for name in plugin.namelist():
                if name.endswith(".jar"):
                    _write(package / "jars" / Path(name).name, plugin.read(name))
                elif "/licenses/" in name and not name.endswith("/"):
                    _write(package / "jars" / name.split("/", 1)[1], plugin.read(name))
        shutil.copy(ROOT / "target/lib/ij.jar", package / "jars")


def _write(file: Path, content: bytes) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(content)


WORK.mkdir(parents=True, exist_ok=True)
setup(
    version=VERSION,
    cmdclass={"build_py": BuildWithJars},
    options={"build": {"build_base": str(WORK)}, "egg_info": {"egg_base": str(WORK)}},
)
