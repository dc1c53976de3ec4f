import pytest

from fleetfront.travel.addresses.lookup import find_locally
from fleetfront.travel.geo import metres_between
from tests.travel.maps import at, town


@pytest.fixture(scope="module")
def gazetteer(tmp_path_factory):
    city = town()
    city.house((300, 300), "Alte Jülicher Straße", "12a")
    city.house((400, 400), "Von-Coels-Straße", "20-24")
    city.house((500, 500), "Rua 7 de Setembro", "100", "90010-190", "Porto Alegre")
    city.house((600, 600), "Aleja Józefa Piłsudskiego", "5", "", "")
    city.house((700, 700), "Тверская улица", "7", "", "")
    city.house((100, 900), "Kirchweg", "1")
    city.house((900, 100), "Kirchweg", "1", "52146", "Würselen")
    outline = city.way([(40, 40), (60, 40), (60, 60), (40, 60), (40, 40)], {})
    tags = {"type": "multipolygon", "addr:street": "Theaterplatz", "addr:housenumber": "1"}
    city.relation([("way", outline, "outer")], tags)
    return city.network(tmp_path_factory.mktemp("map")).gazetteer


@pytest.mark.parametrize(
    ("address", "point"),
    [
        ("Jülicher Straße 12a", (1010, 500)),
        ("julicher str. 12 A, 52062 aachen", (1010, 500)),
        ("12a JUELICHERSTRASSE", (1010, 500)),
        ("52062 Aachen Jülicher Str 12a, Germany", (1010, 500)),
        ("Ju\u0308licher Straße Nr. 12a", (1010, 500)),
        ("alte julicher str 12a", (300, 300)),
        ("12 a julicher str", (1010, 500)),
        ("4 sudstr, 52062 Aachen", (400, -10)),
        ("von coels str 22", (400, 400)),
        ("R. 7 de Setembro, 100, Porto Alegre", (500, 500)),
        ("al. jozefa pilsudskiego 5", (600, 600)),
        ("тверская улица, 7", (700, 700)),
        ("Kirchweg 1, Wurselen", (900, 100)),
        ("Kirchweg 1, 52062", (100, 900)),
        ("Theaterpl. 1", (50, 50)),
    ],
)
def test_spelling_and_order_are_forgiven(gazetteer, address, point):
    match = gazetteer.find(address)
    assert (match.quality, match.note) == ("exact", None)
    assert metres_between((match.lat, match.lon), at(*point)) < 1


@pytest.mark.parametrize(
    ("address", "quality", "point", "doubt"),
    [
        ("Jülicehr Strase 12a", "near", (1010, 500), 'read as "Jülicher Straße"'),
        ("Alte Jülichr Straße 12a", "near", (300, 300), 'read as "Alte Jülicher Straße"'),
        ("Südstraße 6", "near", (600, -10), "Number 6 is not on the map"),
        ("Südstraße 4, Berlin", "near", (400, -10), '"berlin" is not a town'),
        ("Südstraße 4, Würselen", "near", (400, -10), "puts it in Aachen"),
        ("Südstraße 4, 10115", "near", (400, -10), "postcode 52062"),
        ("Am Theaterplatz 1", "near", (50, 50), 'no "am"'),
        ("Kirchweg 1", "near", None, "twice, 1.1 km apart"),
        ("Nordring", "street", (500, 1000), "no house number"),
        ("Nordring 77", "street", (500, 1000), "Number 77 is not on the map"),
    ],
)
def test_a_doubt_is_stated_and_never_exact(gazetteer, address, quality, point, doubt):
    match = gazetteer.find(address)
    assert match.quality == quality
    assert doubt in match.note
    assert point is None or metres_between((match.lat, match.lon), at(*point)) < 1


@pytest.mark.parametrize("address", ["", "12", "Aachen", "Bahnhofstraße 4", "1 " * 200, "(.*"])
def test_what_is_not_on_the_map_has_no_position(gazetteer, address):
    match = gazetteer.find(address)
    assert (match.quality, match.lat) == ("none", None)


def test_the_same_address_in_two_networks_is_doubtful(gazetteer, tmp_path):
    other = town()
    other.house((5000, 5000), "Theaterplatz", "1")
    both = [gazetteer, other.network(tmp_path).gazetteer]
    assert find_locally("Theaterplatz 1", both).quality == "near"
    assert find_locally("Südstraße 4", both).quality == "exact"
