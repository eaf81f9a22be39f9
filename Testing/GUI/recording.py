"""Writes a user's actions as a script for ParaView's test player, and plays it in the window."""
import os
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

from helpers import ROOT

import isotopology

WINDOW = "pqClientMainWindow/"
TOOLBAR = "TopologyToolBar/"
VIEWS = "centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/MultiViewWidget1/"
SHIFT = 0x02000000
# The player cannot read a trace, so it is written whenever a state is saved.
TRACING = """
from paraview import servermanager, smtrace
tracer = smtrace.start_trace()
def write(*_):
    with open("trace.py", "w") as file:
        file.write(tracer.GetCurrentTrace())
servermanager.ProxyManager().SMProxyManager.AddObserver("SaveStateEvent", write)
"""


def view(cell):
    return f"{VIEWS}Container/Frame.{cell}/CentralWidgetFrame/Viewport"


class Recording:
    def __init__(self, folder):
        self.folder, self.events, self.baselines = folder, ElementTree.Element("pqevents"), []

    def add(self, tag, widget, **attributes):
        ElementTree.SubElement(self.events, tag, attributes, object=WINDOW + widget)

    def do(self, widget, command="activate", arguments=""):
        self.add("pqevent", widget, command=command, arguments=str(arguments))

    def menu(self, path, item):
        self.do("menubar", arguments=path.split("/")[0])
        self.do(f"menubar/{path}", arguments=item)

    def open(self, path):
        # Clicks are given as shares of a view, so its size must not depend on the window's.
        self.menu("menuTools", "actionTesting_Window_Size")
        self.menu("menu_File", "actionFileOpen")
        self.do("FileOpenDialog", "filesSelected", path)

    def apply(self):
        self.do("propertiesDock/propertiesPanel/Accept")

    def click(self, cell, x, y, keys=0):
        self.do(view(cell), "mousePress", f"({x},{y},1,1,{keys})")
        self.do(view(cell), "mouseRelease", f"({x},{y},1,0,{keys})")

    def click_row(self, cell, row, keys=0):
        for command, buttons in (("mousePress", 1), ("mouseRelease", 0)):
            self.do(view(cell) + "/Table", command, f"1,{buttons},{keys},10,8,/{row}:1")

    def save_state(self, name):
        self.menu("menu_File", "actionFileSaveServerState")
        self.do("FileSaveServerStateDialog", "filesSelected", self.folder / name)

    def check(self, widget, name, value):
        self.add("pqcheck", widget, property=name, arguments=str(value))

    def compare(self, cell, name):
        self.baselines.append(ROOT / "Testing" / "Baseline" / f"{name}.png")
        self.add("pqcompareview", view(cell), baseline=str(self.baselines[-1]), threshold="15")

    def play(self, traces=False):
        """It must succeed without a warning."""
        ElementTree.ElementTree(self.events).write(self.folder / "steps.xml")
        (self.folder / "start.py").write_text(TRACING if traces else "")
        result = subprocess.run(
            ["paraview", "--dr", "--script=start.py", "--test-script=steps.xml", "--exit"]
            + [f"--test-directory={self.folder}"],
            cwd=self.folder,
            env=dict(os.environ, PV_PLUGIN_PATH=str(isotopology.plugin_path().parent)),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=400,
        )
        # ParaView leaves its picture behind only if it differs from the baseline.
        for baseline in self.baselines if os.environ.get("ISOTOPOLOGY_RENEW") else []:
            if (self.folder / baseline.name).exists():
                shutil.move(self.folder / baseline.name, baseline)
                return self.play(traces)
        assert result.returncode == 0, result.stdout[-4000:]
        assert "ERR|" not in result.stdout and "WARN|" not in result.stdout, result.stdout[:4000]
