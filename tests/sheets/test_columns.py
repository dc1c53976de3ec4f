import pytest

from fleetfront.sheets import SheetError
from fleetfront.sheets.template import template
from tests.sheets.samples import book_of, messages, read, records

OPTIMOROUTE = (
    "id type date priority vehicle address lat lon name window_start window_end service "
    "load:units skills"
)
CIRCUIT = "address address2 city region postcode window_start window_end service notes"
HEADERS = {
    "Order ID;Order type;Date;Priority;Assigned to;Address;Latitude;Longitude;Location name;"
    "Time window from;Time window to;Duration;Load #1;Skills": OPTIMOROUTE,
    "ID de pedido;Tipo de pedido;Fecha;Prioridad;Asignado a;Dirección;Latitud;Longitud;"
    "Nombre de la ubicación;Ventana horaria desde;Ventana horaria hasta;Duración;Carga #1;"
    "Habilidades": OPTIMOROUTE,
    "ID do pedido;Tipo de pedido;Data;Prioridade;Atribuído a;Endereço;Latitude;Longitude;"
    "Nome do local;Janela de tempo de;Janela de tempo até;Duração;Carga #1;"
    "Habilidades": OPTIMOROUTE,
    "N° de commande;Type de commande;Date;Priorité;Assigné à;Adresse;Latitude;Longitude;"
    "Nom du lieu;Début du créneau;Fin du créneau;Durée;Charge #1;Compétences": OPTIMOROUTE,
    "Auftrags-ID;Auftragsart;Datum;Priorität;Zugewiesen an;Adresse;Breitengrad;Längengrad;"
    "Standortname;Zeitfenster von;Zeitfenster bis;Dauer;Ladung #1;Fähigkeiten": OPTIMOROUTE,
    "Nr zamówienia;Typ zamówienia;Data;Priorytet;Przypisany do;Adres;Szerokość geograficzna;"
    "Długość geograficzna;Nazwa lokalizacji;Okno czasowe od;Okno czasowe do;Czas trwania;"
    "Ładunek #1;Umiejętności": OPTIMOROUTE,
    "Address Line 1;Address Line 2;City;State;Zip;Earliest Time;Latest Time;Time at stop;"
    "Notes": CIRCUIT,
    "Dirección 1;Dirección 2;Ciudad;Provincia;Código postal;Hora más temprana;Hora más tardía;"
    "Tiempo en la parada;Notas": CIRCUIT,
    "Adresszeile 1;Adresszeile 2;Stadt;Bundesland;PLZ;Früheste Zeit;Späteste Zeit;Standzeit;"
    "Bemerkungen": CIRCUIT,
    "Address;City;State;ZIP Code;alias;lat;lng;service_time": (
        "address city region postcode name lat lon service"
    ),
    "order_ref;time_window_start;time_window_end;service_time_min;dropoff_name;dropoff_street1;"
    "dropoff_lat;dropoff_lng;pickup_name;pickup_street1;pickup_lat;pickup_lng;weight_kg;"
    "volume_m3": (
        "id window_start window_end service name address lat lon pickup_name pickup_address "
        "pickup_lat pickup_lon load:kg load:m3"
    ),
    "id;name;address;latitude;longitude;service-duration;start-time;end-time;quantity;"
    "required-skills": "id name address lat lon service window_start window_end load:units skills",
    "Abholadresse;Lieferadresse;Lieferzeit von;Lieferzeit bis": (
        "pickup_address address window_start window_end"
    ),
    "Name;Company;Adress;Phone (optional);Height;Unit price": "contact name address phone - -",
}


@pytest.mark.parametrize("header", HEADERS, ids=lambda header: header[:24])
def test_headers_are_matched(header):
    row = ";".join("D" if key == "type" else "" for key in HEADERS[header].split())
    columns = read(f"{header}\n{row}").columns
    assert " ".join(column.field or "-" for column in columns) == HEADERS[header]


def test_street_and_house_number_are_joined():
    reading = read("Nr;Kunde;Straße;Nr.;PLZ;Ort\n7;Kiosk;Markt;12a;01067;Dresden\n")
    assert records(reading) == [{"id": "7", "to": "Kiosk"}]
    assert reading.places["Kiosk"]["address"] == "Markt 12a, 01067 Dresden"


def test_from_and_to_are_places_when_they_hold_no_times():
    assert records(read("From;To\nMarkt 1;Pontstraße 12\n")) == [
        {"id": "Pontstraße 12", "from": "Markt 1", "to": "Pontstraße 12"}
    ]


def test_to_holds_times_when_from_does():
    assert [error.column for error in read("Name;From;To\nA;8:00;lunch\n").errors] == [2]


@pytest.mark.parametrize(
    "sheet",
    [
        ";Pickup;;;Drop-off;;\nOrder;Address;From;To;Address;From;To\n",
        "Order;Pickup address;Pickup window;;Address;Time window;\n;;from;to;;from;to\n",
    ],
)
def test_a_header_of_two_rows(sheet):
    [order] = records(read(sheet + "1;Markt 1;8;9;Markt 2;10;11\n"))
    assert (order["from"], order["pickup_windows"]) == ("Markt 1", [[480, 540]])
    assert (order["to"], order["windows"]) == ("Markt 2", [[600, 660]])


def test_numbered_windows_are_paired():
    sheet = "Name;Window 2 to;Window from;Window 2 from;Window to\nA;18;8;14;12\n"
    assert records(read(sheet))[0]["windows"] == [[480, 720], [840, 1080]]


def test_headers_in_another_language_leave_it_to_the_contents():
    reading = read("Asiakas;Leveys;Pituus;Aika\nLeipomo;60.1699;24.9384;8-12\n")
    assert records(reading) == [{"id": "Leipomo", "to": "Leipomo", "windows": [[480, 720]]}]
    assert "B “Leveys” as latitude" in messages(reading)


def test_an_unmatched_column_is_listed_and_can_be_kept_as_notes():
    sheet = "Name;Door code;Notes\nA;0042;Ring twice\n"
    assert "not read: B “Door code”" in messages(read(sheet))
    [order] = records(read(sheet, columns={"door code": "notes"}))
    assert order["notes"] == "Door code: 0042; Ring twice"


def test_one_field_cannot_take_two_columns():
    with pytest.raises(SheetError, match="Two columns are matched to “Name”"):
        read("a;b\nx;y\n", fields=["name", "name"])


@pytest.mark.parametrize("kind", ["orders", "clients", "lockers", "depots", "vehicles"])
def test_each_template_is_read_whole(kind):
    reading = read(template(kind), kind, book_of(depots=[{"id": "D", "lat": 50.8, "lon": 6.1}]))
    assert len(records(reading)) == 2
    assert {column.matched_by for column in reading.columns} == {"header"}
    assert reading.problems == []


def test_a_parcels_length_and_width_are_not_coordinates():
    assert read("Adresse;Länge;Breite\nMarkt 1;120;80\n").places["Markt 1"].get("lat") is None
    assert (
        read("Adresse;Länge;Breite\nMarkt 1;6,0834;50,7766\n").places["Markt 1"]["lat"] == 50.7766
    )


def test_headers_in_capitals():
    assert read("DROPOFF_STREET1;VOLUME_M3\n").columns[0].field == "address"
