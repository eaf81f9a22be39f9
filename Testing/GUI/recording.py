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
PANEL = (
    "propertiesDock/propertiesPanel/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/"
    "PropertiesFrame/ProxyPanel/"
)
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


def table(cell):
    return view(cell) + "/1pqSpreadSheetViewWidget0"


class Recording:
    def __init__(self, folder):
        self.folder, self.events, self.baselines = folder, ElementTree.Element("pqevents"), []

    def add(self, tag, widget, **attributes):
        ElementTree.SubElement(self.events, tag, attributes, object=WINDOW + widget)

    def do(self, widget, command="activate", arguments=""):
        self.add("pqevent", widget, command=command, arguments=str(arguments))

    def settle(self):
        """A click, the rendering and the toolbar follow each other on timers. Each pause lets at
        least one of them fire, however slow the machine is."""
        for _ in range(4):
            self.do("menubar", "pause", 30)

    def menu(self, path, item):
        self.do("menubar", arguments=path.split("/")[0])
        self.do(f"menubar/{path}", arguments=item)

    def open(self, path):
        # Clicks are given as shares of a view, so its size must not depend on the window's fonts.
        self.menu("menuTools", "actionTesting_Window_Size_Custom")
        self.do("pqLockViewSizeCustomDialog/Width", "set_string", 300)
        self.do("pqLockViewSizeCustomDialog/Height", "set_string", 160)
        self.do("pqLockViewSizeCustomDialog/ButtonBox/1QPushButton0")
        self.menu("menu_File", "actionFileOpen")
        self.do("FileOpenDialog", "filesSelected", path)

    def apply(self):
        self.do("propertiesDock/propertiesPanel/Accept")

    def click(self, cell, x, y, keys=0):
        self.settle()
        self.do(view(cell), "mousePress", f"({x},{y},1,1,{keys})")
        self.do(view(cell), "mouseRelease", f"({x},{y},1,0,{keys})")

    def click_row(self, cell, row, keys=0):
        self.settle()
        place = f"20,{8 + 30 * row}"
        self.do(table(cell) + "/qt_scrollarea_viewport", "mousePress", f"1,1,{keys},{place}")
        self.do(table(cell) + "/qt_scrollarea_viewport", "mouseRelease", f"1,0,{keys},{place}")

    def check_row(self, cell, row):
        self.check(table(cell) + "/Marks", "current", row)

    def check_status(self, text):
        self.check("statusbar", "told", text)

    def next_step(self):
        self.do("VCRToolbar/actionVCRNextFrame")

    def save_state(self, name):
        self.settle()
        self.menu("menu_File", "actionFileSaveServerState")
        self.do("FileSaveServerStateDialog", "filesSelected", self.folder / name)

    def check(self, widget, name, value):
        self.settle()
        self.add("pqcheck", widget, property=name, arguments=str(value))

    def compare(self, cell, name):
        self.settle()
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
            env=dict(
                os.environ,
                PV_PLUGIN_PATH=str(isotopology.plugin_path().parent),
                VTK_TESTING_IMAGE_COMPARE_METHOD="LEGACY_VALID",
            ),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=400,
        )
        # ParaView leaves its picture behind only if it differs from the baseline.
        changed = [path for path in self.baselines if (self.folder / path.name).exists()]
        if changed and os.environ.get("ISOTOPOLOGY_RENEW"):
            for path in changed:
                shutil.move(self.folder / path.name, path)
            return self.play(traces)
        assert not changed, f"The new pictures are in {self.folder}"
        assert result.returncode == 0, result.stdout[-4000:]
        assert "ERR|" not in result.stdout and "WARN|" not in result.stdout, result.stdout[:4000]
