"""Finds the plugin beside this package, and runs its filters."""
import importlib.util
from pathlib import Path
from typing import Any, Dict, Optional

from .errors import FilterError
from .vtk_classes import NO_FILTERS, declare_to_paraview


def plugin_path() -> Path:
    """The plugin of the build tree or the installation that holds this package."""
    # The package is in lib/python3/dist-packages or its like, and the libraries are wherever
    # CMAKE_INSTALL_LIBDIR says: lib, lib/x86_64-linux-gnu, lib64, bin or any other folder.
    for package in (Path(__file__).absolute().parent, Path(__file__).resolve().parent):
        for prefix in package.parents[3:1:-1]:
            for libraries in ("lib", "lib/*", "lib*", "*", "lib*/*"):
                for path in prefix.glob(libraries + "/paraview*/plugins/IsoTopology/IsoTopology.*"):
                    return path
    raise FileNotFoundError(f"This needs IsoTopology's plugin for ParaView. {NO_FILTERS}")


def has_plugin() -> bool:
    """Whether the plugin was built, and this Python can import ParaView."""
    modules = (f"{__package__}.IsoTopologyExplore", "paraview")
    return all(map(importlib.util.find_spec, modules))


def require_plugin() -> None:
    if not has_plugin():
        raise ImportError(f"This needs ParaView, and IsoTopology's plugin for it. {NO_FILTERS}")


def load(namespace: Optional[Dict[str, Any]] = None) -> None:
    """Adds the filters to paraview.simple, and to a namespace such as globals().

    After Connect(), call it again. The server must have the plugin at the same path.
    """
    require_plugin()
    from paraview import servermanager, simple

    declare_to_paraview()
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
