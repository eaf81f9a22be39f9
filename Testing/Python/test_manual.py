"""The reference is held against the plugin's XML, and the XML against the classes."""
import re
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import numpy
import pytest
from helpers import ROOT

import isotopology
from isotopology import flags

PROXIES = Path(isotopology.__file__).parents[4] / "Plugin" / "Proxies"
NAMES = sorted(path.stem for path in (ROOT / "Plugin").glob("*.xml"))
INTRODUCTION, *SECTIONS = (ROOT / "docs" / "filters.md").read_text("utf-8").split("\n## ")
SECTIONS = {text.split("\n")[0]: " ".join(text.split()) for text in SECTIONS}


def proxy_of(name):
    return ElementTree.parse(PROXIES / f"{name}.xml").find(f".//SourceProxy[@name='{name}']")


def properties_of(name):
    return [child for child in proxy_of(name) if child.tag.endswith("Property")]


def defaults_of(element):
    return [float(word) for word in element.get("default_values", "").split()]


def test_the_reference_has_just_the_filters():
    assert sorted(SECTIONS) == NAMES


@pytest.mark.parametrize("name", NAMES)
def test_the_reference_has_every_property_choice_default_and_port(name):
    parent = {"ReebGraph": "ContourTree", "TrackFeatures": "FindFeatures"}.get(name)
    text = SECTIONS[name] + SECTIONS.get(parent, "") + INTRODUCTION
    for port in proxy_of(name).findall("OutputPort"):
        assert f"{port.get('index')} `{port.get('name')}`" in text
    for element in properties_of(name):
        key = element.get("name")
        assert f"`{key}`" in text and element.findtext("Documentation").strip()
        choices = [entry.get("text") for entry in element.iter("Entry")]
        assert all(f"`{choice}`" in text for choice in choices)
        if choices and (default := int(defaults_of(element)[0])):
            assert re.search(rf"`{key}`(?: \|)? \[`{choices[default]}`", text), key
        stated = re.search(rf"`{key}`(?: \|)? \[\(?(on|off|[-\d.]+)", text)
        if stated:
            assert (
                float({"on": 1, "off": 0}.get(stated[1], stated[1])) == defaults_of(element)[0]
            ), key


@pytest.mark.parametrize("name", NAMES)
def test_each_proxy_learns_of_a_failed_input(name):
    assert proxy_of(name).get("executive") == "vtkPVIsoTopologyPipeline"


@pytest.mark.parametrize("name", NAMES)
def test_the_reference_has_no_other_property(name):
    table = re.search(r"\| property \| meaning \|(.*?)(\| port \||$)", SECTIONS[name])
    listed = re.findall(r"\| \| `(\w+)`", table[1]) if table else []
    assert set(listed) <= {element.get("name") for element in properties_of(name)}


@pytest.mark.parametrize("name", NAMES)
def test_the_classes_have_the_same_properties_and_defaults(name):
    algorithm = getattr(isotopology, f"vtk{name}Filter")()
    for element in properties_of(name):
        if element.tag != "InputProperty":
            key = element.get("name")
            assert hasattr(algorithm, "Set" + key) or element.get("information_only")
            value = getattr(algorithm, "Get" + key)()
            if element.tag != "StringVectorProperty" and not element.get("repeat_command"):
                assert list(numpy.ravel(value)) == defaults_of(element), key


@pytest.mark.parametrize("name", NAMES)
def test_the_panels_have_the_choices_and_ranges_of_the_options(name):
    algorithm = getattr(isotopology, f"vtk{name}Filter")()
    for element in properties_of(name):
        key = element.get("name")
        entries = [(int(entry.get("value")), entry.get("text")) for entry in element.iter("Entry")]
        assert list(enumerate(algorithm.GetPropertyChoices(key))) == entries
        domains = element.findall("IntRangeDomain") + element.findall("DoubleRangeDomain")
        if domains and (allowed := algorithm.GetPropertyRange(key)):
            least, most = float(domains[0].get("min")), float(domains[0].get("max", "inf"))
            assert most == allowed[1], key
            assert least == allowed[0] or least == defaults_of(element)[0] == -1, key


@pytest.mark.parametrize(
    "name, table",
    [("ContourTree", "INPUT"), ("FindFeatures", "FEATURES"), ("TrackFeatures", "TRACKING")],
)
def test_the_flags_have_the_choices_of_the_options(name, table):
    algorithm = getattr(isotopology, f"vtk{name}Filter")()
    for key, flag in getattr(flags, table).items():
        assert hasattr(algorithm, "Set" + key)
        assert tuple(flag.how.get("choices", ())) == algorithm.GetPropertyChoices(key)


def test_every_input_property_has_a_flag():
    parts = (ROOT / "Plugin" / "Parts" / f"{part}.xml" for part in ("Field", "Domain", "Threads"))
    names = re.findall(r'VectorProperty name="(\w+)"', "".join(part.read_text() for part in parts))
    assert {"Scalars", *flags.INPUT} == set(names)


def test_every_link_leads_somewhere():
    pages = [*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md")]
    local_link = r"\]\((?!https://)([^)#]+)(?:#([^)]+))?\)"
    for page in pages:
        for target, heading in re.findall(local_link, page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page, target)
            if heading:
                text = (page.parent / target).read_text("utf-8").lower()
                assert f"# {heading.replace('-', ' ')}" in text
        readme = (ROOT / "README.md").read_text("utf-8")
        assert page.name == "README.md" or f"({page.relative_to(ROOT)})" in readme
