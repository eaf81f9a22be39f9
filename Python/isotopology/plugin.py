"""Finds the plugin beside this package, and runs its filters."""
from pathlib import Path
from typing import Any, Dict, Optional


class FilterError(RuntimeError):
    """A filter failed."""


def plugin_path() -> Path:
    """The plugin of the build tree or the installation that holds this package."""
    libraries = Path(__file__).absolute().parents[3]
    for pattern in ("", "*/"):
        for path in libraries.glob(pattern + "paraview*/plugins/IsoTopology/IsoTopology.so"):
            return path
    raise FileNotFoundError(f"There is no IsoTopology.so under {libraries}.")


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
