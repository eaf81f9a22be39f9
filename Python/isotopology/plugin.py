"""Finds the plugin beside this package, and runs its filters."""
from pathlib import Path
from typing import Any, Dict, Optional


class FilterError(RuntimeError):
    """A filter failed."""


class FilterMemoryError(FilterError, MemoryError):
    """A filter ran out of memory."""


def plugin_path() -> Path:
    """The plugin of the build tree or the installation that holds this package."""
    # The package is always in lib/python3/dist-packages, but the libraries are wherever
    # CMAKE_INSTALL_LIBDIR says: lib, lib/x86_64-linux-gnu, lib64 or any other folder.
    for package in (Path(__file__).absolute().parent, Path(__file__).resolve().parent):
        prefix = package.parent.parent.parent.parent
        for libraries in ("lib", "lib/*", "lib*", "*", "lib*/*"):
            for path in prefix.glob(libraries + "/paraview*/plugins/IsoTopology/IsoTopology.so"):
                return path
    raise FileNotFoundError(
        f"There is no IsoTopology.so under {prefix}. Build with ISOTOPOLOGY_LAYER=Plugin."
    )


def load(namespace: Optional[Dict[str, Any]] = None) -> None:
    """Adds the filters to paraview.simple, and to a namespace such as globals().

    After Connect(), call it again. The server must have the plugin at the same path.
    """
    from paraview import servermanager, simple

    if not servermanager.ProxyManager().HasDefinition("filters", "ContourTree"):
        for remote in sorted({False, servermanager.ActiveConnection.IsRemote()}):
            simple.LoadPlugin(str(plugin_path()), remote=remote, ns=vars(simple))
    if namespace is not None:
        simple._add_functions(namespace)


def output(proxy: Any, port: int = 0, time: Optional[float] = None) -> Any:
    """Updates a filter in this process, and returns one of its outputs without copying it."""
    proxy.UpdatePipeline(time)
    algorithm = proxy.GetClientSideObject()
    if algorithm.GetErrorCode() != 0:
        raise FilterError(f"{proxy.GetXMLLabel()} failed; see the error above.")
    return algorithm.GetOutputDataObject(port)
