"""States that users saved with a release still open. The samples are never made anew."""
import gzip

import pytest
from helpers import ROOT, output, simple


@pytest.fixture
def load(tmp_path):
    def load_release(release):
        state = tmp_path / "state.pvsm"
        sample = ROOT / "Testing" / "Baseline" / f"State{release}.pvsm.gz"
        state.write_bytes(gzip.decompress(sample.read_bytes()))
        simple.LoadState(str(state))
        return {name: proxy for (name, _), proxy in simple.GetSources().items()}

    yield load_release
    simple.ResetSession()


def test_a_state_of_70c9ecf(load):
    kinds = {proxy.GetXMLName(): proxy for proxy in load("70c9ecf").values()}
    for kind in ("ContourTree", "FlexibleIsosurface", "TopologyLayout"):
        assert output(kinds[kind]).GetNumberOfCells() > 0


def test_a_state_of_151dd37_keeps_the_defaults_of_its_time(load):
    made = load("151dd37")
    counts = dict(tree=16, reeb=40, decimated=620, critical=59, flat=1331, contours=1392)
    assert {name: output(made[name]).GetNumberOfPoints() for name in counts} == counts
    assert output(made["diagram"]).GetNumberOfRows() == 20
    assert output(made["features"], 1).GetNumberOfRows() == 1
