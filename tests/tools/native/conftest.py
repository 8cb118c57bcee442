import os
import shutil
import subprocess

import pytest
from lamella.dialects.c.toolchain import ToolchainError
from lamella.dialects.fir import fir
from lamella.tools.native import build


@pytest.fixture(scope="session")
def build_fir(missing, tmp_path_factory):
    """Builds a FIR program, and gives the function that runs the executable."""

    def built(text, pipeline=None, **toolchain):
        if not shutil.which(toolchain.get("CC", "cc")):
            missing(toolchain.get("CC", "a C compiler"))
        executable = tmp_path_factory.mktemp("native") / "program"
        with pytest.MonkeyPatch.context() as patch:
            for name, value in toolchain.items():
                patch.setenv(name, value)
            try:
                build(fir.parse(text), executable, pipeline)
            except ToolchainError as error:
                if "install lib" not in str(error):
                    raise
                missing(str(error).splitlines()[0])

        def run(*arguments, **environment):
            command, environment = [executable, *map(str, arguments)], os.environ | environment
            return subprocess.run(command, capture_output=True, text=True, env=environment)

        return run

    return built


@pytest.fixture(scope="session")
def toolchain(build_fir):
    """Skips a test where nothing can be built."""
    build_fir("1")
