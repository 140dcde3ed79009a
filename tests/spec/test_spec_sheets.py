"""Duty cycles and bearing tables as a spreadsheet saves them."""

import pytest

from gearcad.errors import SpecError
from gearcad.spec.load import parse_spec
from gearcad.spec.lookup import find_bearing

DUTY = {"input_speed": 1450, "ratio": 4}


def cycle(folder, text, encoding="utf-8", **tables):
    (folder / "cycle.csv").write_bytes(text.encode(encoding))
    return parse_spec({"duty": DUTY | {"cycle": "cycle.csv"}, **tables}, folder=folder)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "name,time,power,input_speed\nhöher,25,7.5,1450\nslow,75,2,400\n",
        "Hoist, 2nd try;;;\r\n;;;\r\nName;Time (%);Power [kW];Speed (1/min)\r\n"
        "höher;25;7,5;1450\r\n\r\nslow;75;2;400\r\nTotal;100;;\r\n;;;\r\n",
        "sep=;\nname;time;power;speed\nhöher;25%;7,5 kW;1.450\nslow;75%;2;400",
        'Case,Share %,power_w,speed_rpm,Notes\nhöher,25,7500.0,"1,450","a, b"\nslow,75,2000,400,',
        "name\thours\tpower in kW\tspeed\nhöher\t2\t7.5\t1450\nslow\t6\t2\t400\n",
        "name,time,power,speed\n,%,[W],1/min\nhöher,25,7500,1450\nslow,75,2000,400\n",
        "name,time,power,speed\nhöher,30 min,7.5,1450\nslow,1.5 h,2,400\n",
    ],
)
def test_cycles(tmp_path, text, encoding):
    cases = [
        {"name": "höher", "time": 25, "power": 7.5, "input_speed": 1450},
        {"name": "slow", "time": 75, "power": 2, "input_speed": 400},
    ]
    assert cycle(tmp_path, text, encoding) == parse_spec({"duty": DUTY, "load_cases": cases})


def test_a_column_for_each_input(tmp_path):
    roles = {"diesel": "input", "motor": "input", "out": "output"}
    train = {
        "shafts": {name: {"role": role} for name, role in roles.items()},
        "gears": {name: {"shaft": name} for name in roles},
        "meshes": {name: {"gears": [name, "out"]} for name in ("diesel", "motor")},
    }
    spec = cycle(tmp_path, "time;Power diesel (MW);motor\n40;1,5;200\n60;;300\n", train=train)
    powers = [case.power for case in spec.load_cases]
    assert powers == [{"diesel": 1500, "motor": 200}, {"motor": 300}]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("time;power;speed\n50;2;1,450\n", "line 2: input_speed.*ambiguous"),
        ("time;power;speed\n50;2;1.450\n", "ambiguous"),
        ("time,power\n50,7,5\n", 'line 2: "5" stands under no heading'),
        ("time,power\n0.5,7\n0.5,3\n", 'write "50 %"'),
        ("time,powr\n50,7\n", 'unknown column "powr"; did you mean "power"'),
        ("time,power,Power (hp)\n50,7,9\n", "a second time"),
        ("time,power (kg)\n\n50,7\n", "line 3: power.*wrong kind of unit"),
        ("time,power\n50,#N/A\n", "not a number"),
        ("time,power\n,7\n", "line 2: time: missing"),
        ("time,power\n60,7\n60,7\n", "add up to 120 %"),
        ("name,time,power\ntotal,100,\n", "no load cases"),
        ("time,power\n", "no load cases"),
        ("50,7\n", "no row of headings"),
        ("time,power\n" + "1,7\n" * 60, "over the limit of 50"),
    ],
)
def test_bad_cycles(tmp_path, text, cause):
    with pytest.raises(SpecError, match=f"{cause}"):
        cycle(tmp_path, text)


def test_a_bearing_table_by_symbols(tmp_path):
    (tmp_path / "stock.csv").write_text(
        "Our stock\n\nDesignation;Type;d;D;B;r;C (kN);C0 (kN);Limiting speed;Mass (g);da;Da;f0\n"
        "X-25;Ball;25;52;15;1;14,8;7,8;18.000;130;30,6;46,4;14\n"
    )
    data = {"duty": DUTY | {"power": 3}, "catalog": {"bearing_table": "stock.csv"}}
    catalog = parse_spec(data, folder=tmp_path).catalog
    row = find_bearing(catalog, "x25")
    assert (row.bore, row.outside, row.shaft_shoulder, row.housing_shoulder) == (25, 52, 30.6, 46.4)
    assert (row.dynamic_rating_kn, row.limiting_speed, row.mass) == (14.8, 18000, 0.13)
    assert catalog.bearing_table is None  # the spec now stands alone


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("designation,like,DA\nx,6205,31\n", 'line 1: the column "DA" may be "da" or "Da"'),
        ("designation,like\n\x1b[32mx,6205\n", "line 2: designation.*control characters"),
        ("designation,like\nx,6205\nx,6206\n", "line 3: designation.*given twice"),
        ("designation,like,d\nx,6205,25\ny,,25\n", 'line 3: designation = "y": needs kind'),
        ("designation,like,C\nx,6205,14.8\n", 'line 2: .*write "14.8 kN"'),
    ],
)
def test_a_bad_bearing_names_its_file_and_line(tmp_path, text, cause):
    (tmp_path / "stock.csv").write_text(text)
    data = {"duty": DUTY | {"power": 3}, "catalog": {"bearing_table": "stock.csv"}}
    with pytest.raises(SpecError, match=f'stock.csv": {cause}'):
        parse_spec(data, folder=tmp_path)
