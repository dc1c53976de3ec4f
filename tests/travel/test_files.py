import bz2
import gzip
import io
import re

import numpy as np
import osmium
import pytest

from fleetfront.travel import TravelError
from fleetfront.travel.streets.build import build_network
from fleetfront.travel.streets.extract import read_extract
from fleetfront.travel.streets.network import Network
from tests.travel.maps import Map, town

XML = town().xml()


def as_pbf(folder):
    with osmium.SimpleWriter(str(folder / "town.osm.pbf")) as writer:
        for each in osmium.FileProcessor(town().save(folder)):
            writer.add(each)
    return (folder / "town.osm.pbf").read_bytes()


def ways_first():
    head, root, *elements, end = XML.splitlines()
    return "\n".join([head, root, *reversed(elements), end])


def load(folder, data):
    (folder / "upload").write_bytes(data)
    return build_network(read_extract(folder / "upload"))


FORMS = {
    "pbf": as_pbf,
    "gzip": lambda _: gzip.compress(XML.encode()),
    "bzip2": lambda _: bz2.compress(XML.encode()),
    "byte-order mark": lambda _: XML.encode("utf-8-sig"),
    "UTF-16": lambda _: XML.replace("UTF-8", "UTF-16").encode("utf-16"),
    "ways before nodes": lambda _: ways_first().encode(),
    "an editor's negative ids": lambda _: re.sub(r'(id|ref)="', r'\1="-', XML).encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_file_gives_the_same_network(tmp_path, form):
    network = load(tmp_path, FORMS[form](tmp_path))
    assert network.km == pytest.approx(4, abs=0.002)
    assert network.gazetteer.find("Südstraße 4").quality == "exact"


BAD = {
    "empty": (lambda _: b"", "is empty"),
    "a spreadsheet": (lambda _: b"name;address\n", "not an OpenStreetMap extract"),
    "cut pbf": (lambda folder: as_pbf(folder)[:-20], "cut short"),
    "cut xml": (lambda _: XML.encode()[:-40], "cut short"),
    "cut gzip": (lambda _: gzip.compress(XML.encode())[:-30], "cut short"),
    "other gzip": (lambda _: gzip.compress(b"name;address"), "not OpenStreetMap data"),
    "a bad latitude": (lambda _: XML.replace('lat="50.0"', 'lat="x"').encode(), "damaged"),
    "no streets": (lambda _: XML.replace("residential", "footway").encode(), "no street"),
}


@pytest.mark.parametrize("kind", BAD)
def test_a_bad_file_is_refused_with_the_cause(tmp_path, kind):
    make, cause = BAD[kind]
    with pytest.raises(TravelError, match=cause):
        load(tmp_path, make(tmp_path))


def test_streets_that_lead_nowhere_are_refused(tmp_path):
    lane = Map()
    lane.street((0, 0), (100, 0), oneway="yes")
    with pytest.raises(TravelError, match="could never come back"):
        lane.network(tmp_path)


def test_a_way_is_cut_where_the_extract_lacks_a_node(tmp_path):
    lane = Map()
    lane.street((0, 0), (300, 0), (300, 900), (400, 0), (500, 0))
    del lane.nodes[300, 900]
    assert lane.network(tmp_path).km == pytest.approx(0.3, abs=0.001)


def test_a_stored_network_reopens_unless_damaged_or_of_another_format(tmp_path):
    network = town().network(tmp_path)
    data = network.to_bytes()
    assert Network.from_bytes(data).fingerprint == network.fingerprint
    with pytest.raises(TravelError, match="damaged"):
        Network.from_bytes(data[:-100])
    newer = io.BytesIO()
    np.savez(newer, format=99)
    with pytest.raises(TravelError, match="format 99"):
        Network.from_bytes(newer.getvalue())
