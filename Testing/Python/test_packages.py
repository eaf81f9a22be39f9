"""The packages and the CMake package work far from the checkout and the build."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from helpers import ROOT

import isotopology

BUILD = Path(isotopology.__file__).parents[4]
SAMPLE = ROOT / "Data" / "blobs.vti"
PEAKS = "peak at point 6, persistence 9\npeak at point 8, persistence 4\n"


def run(*command, **variables):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    result = subprocess.run(
        list(map(str, command)), env={**environment, **variables}, capture_output=True, text=True
    )
    assert result.returncode == 0, result.stdout[-3000:] + result.stderr[-3000:]
    return result.stdout


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", folder)
    return folder


def check_installation(prefix, scratch):
    assert "46 nodes" in run(prefix / "bin" / "isotopology", "--output", scratch / "output")
    libraries = run("ldd", *prefix.glob("lib/**/IsoTopology*.so"))
    assert str(BUILD) not in libraries and "not found" not in libraries
    assert (prefix / "bin" / "plugins" / "IsoTopology" / "IsoTopology.so").is_file()
    # Only the toolbar's library needs Qt.
    (client,) = prefix.glob("lib/**/Client/IsoTopologyClient.so")
    assert "Qt" in run("ldd", client) and "Qt" not in run("ldd", *client.parents[1].glob("*.so"))


def build_application(source, folder, *options):
    run("cmake", "-S", source, "-B", folder, "-G", "Ninja", *options)
    run("cmake", "--build", folder, "--parallel", os.cpu_count())
    assert run(folder / "CountNodes", SAMPLE, "Density") == "46 nodes\n"
    assert run(folder / "ListPeaks").startswith(PEAKS)


def check_every_job(example, folder, *options):
    """Builds the example together with a program that runs every filter."""
    source = shutil.copytree(example, folder / "source")
    with open(source / "CMakeLists.txt", "a") as lists:
        lists.write(
            f'add_executable(EveryJob "{ROOT}/Testing/Packages/EveryJob.cxx")\n'
            f'target_include_directories(EveryJob PRIVATE "{ROOT}/Testing")\n'
            "target_link_libraries(EveryJob PRIVATE IsoTopology::Filters)\n"
        )
    build_application(source, folder, *options)
    sizes = dict(line.split() for line in run(folder / "EveryJob").splitlines())
    assert {"cores", "track", "evolution"} < sizes.keys() and "0" not in sizes.values(), sizes


def test_an_installation_can_be_moved(tmp_path):
    run("cmake", "--install", BUILD, "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved here")
    check_installation(prefix, tmp_path)
    examples = prefix / "share" / "doc" / "IsoTopology" / "Examples"
    check_every_job(examples / "Application", tmp_path / "build", f"-DCMAKE_PREFIX_PATH={prefix}")


def test_the_archive(packages, tmp_path):
    run("tar", "-xf", *packages.glob("*.tar.gz"), "-C", tmp_path, "--strip-components=1")
    check_installation(tmp_path, tmp_path)


def test_the_debian_package(packages, tmp_path):
    run("dpkg-deb", "--extract", *packages.glob("*.deb"), tmp_path)
    check_installation(tmp_path / "usr", tmp_path)
    script = "from paraview.simple import *; print(ContourTree(Wavelet()).GetXMLLabel())"
    assert (
        run("pvpython", "-c", script, PV_PLUGIN_PATH=str(tmp_path / "usr" / "bin" / "plugins"))
        == "Contour Tree\n"
    )


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="The source is no git repository")
def test_fetched_and_without_mpi(tmp_path):
    check_every_job(
        ROOT / "Examples" / "Application",
        tmp_path,
        f"-DISOTOPOLOGY_GIT={ROOT.as_uri()}",
        "-DISOTOPOLOGY_MPI=OFF",
    )
    library = next(tmp_path.glob("**/libIsoTopologyFilters.so"))
    assert "MPI_" not in run("nm", "--dynamic", "--undefined-only", library)
