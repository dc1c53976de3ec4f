import pytest

from fleetfront_solver import apply_fix, day_warnings, parse_day
from fleetfront_solver.demos import groceries
from tests.model.days import faults_of, small_day, with_order, with_van


def warned(data):
    return [(w.record, w.field, w.code) for w in day_warnings(parse_day(data))]


def swapped(place):
    return place | {"lat": place["lon"], "lon": place["lat"]}


def test_a_whole_sheet_of_swapped_clients_is_blamed_and_not_the_depots():
    day = groceries(30)
    spoilt = day | {"clients": [swapped(client) for client in day["clients"]]}
    for warning in day_warnings(parse_day(spoilt)):
        spoilt = apply_fix(spoilt, warning.fix) if warning.fix else spoilt
    assert spoilt == day


def test_an_impossible_latitude_is_an_error_that_offers_the_swap():
    sydney = {"id": "depot", "lat": -33.87, "lon": 151.21}
    data = small_day(depots=[swapped(sydney)], clients=[], orders=[], travel=None)
    [fault] = faults_of(data)
    assert apply_fix(data, fault.fix)["depots"] == [sydney]


def test_a_second_town_is_not_a_mistake():
    day = groceries(30)
    for client in day["clients"][:8]:
        client["lon"] -= 3
    assert not [code for _, _, code in warned(day) if code == "far_place"]


@pytest.mark.parametrize(
    ("data", "warning"),
    [
        (
            with_van(small_day(orders=[{"id": n, "to": "A", "size": 4} for n in "ab"]), capacity=7),
            ("day", "vehicles", "over_capacity"),
        ),
        (with_order(windows=[[0, 20]]), ("order a", "windows", "unservable")),
        (with_order(pickup_service=5), ("order a", "pickup_service", "no_effect")),
        (with_order(to=None, service=5, **{"from": "A"}), ("order a", "service", "no_effect")),
        (small_day(stock=[{"place": "A", "demand": 2}]), ("day", "stock", "short_supply")),
        (small_day(lockers=[{"id": "L", "x": 9000, "y": 0}]), ("locker L", "x", "far_place")),
        (
            with_van(
                small_day(orders=[], depots=[{"id": "depot", "x": 0, "y": 0, "window": [0, 60]}]),
                shift=[90, 99],
            ),
            ("vehicle van", "shift", "no_hours"),
        ),
    ],
)
def test_a_likely_slip_gets_one_warning(data, warning):
    assert warned(data) == [warning]


def test_reloads_count_towards_the_fleets_capacity():
    orders = [{"id": name, "to": "A", "size": 4} for name in "ab"]
    assert warned(with_van(small_day(orders=orders), capacity=4, max_trips=2)) == []
