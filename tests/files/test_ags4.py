"""AGS4. The file and its results are made up."""

import sys

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from kijun.compiler.fields import Field, Heading
from kijun.errors import KijunError
from kijun.files import read_designs
from kijun.units import parse_unit
from tests.files.sample_model import notes, refusal, save

UNCONFINED = Heading("TRIT_DEVF", (("TRIG_TYPE", ("UNC",)),), (("TRIG_COND", ("REMOULDED",)),))
FIELDS = (
    Field("depth", unit=parse_unit("m"), ags4=(Heading("SAMP_TOP"),)),
    Field("q_u", "list", parse_unit("kPa"), ags4=(Heading("LUCT_UCS"), UNCONFINED)),
    Field("s_cu", unit=parse_unit("kPa"), optional=True, ags4=(Heading("TRET_CU"),)),
)
AGS = """\
"GROUP","LUCT"
"HEADING","LOCA_ID","SAMP_TOP","SAMP_REF","SAMP_TYPE","SPEC_REF","LUCT_UCS"
"UNIT","","m","","","","MPa"
"TYPE","ID","2DP","X","PA","X","3DP"
"DATA","BH1","10.00","2","U","a","0.080"
"DATA","BH1","10.00","2","U","b","1.250"

"GROUP","TRIG"
"HEADING","LOCA_ID","SAMP_TOP","SAMP_REF","SAMP_TYPE","SPEC_REF","TRIG_TYPE","TRIG_COND"
"UNIT","","m","","","","",""
"DATA","BH1","2.00","1","U","a","UNC","UNDISTURBED"
"DATA","BH1","2.00","1","U","b","UNC","Remoulded"
"DATA","BH1","2.00","1","U","c","UU",""

"GROUP","TRIT"
"HEADING","LOCA_ID","SAMP_TOP","SAMP_REF","SAMP_TYPE","SPEC_REF","TRIT_DEVF"
"UNIT","","m","","","","kN/m2"
"DATA","BH1","2.00","1","U","a","40"
"DATA","BH1","2.00","1","U","b","8"
"DATA","BH1","2.00","1","U","c","55"

"GROUP","TRET"
"HEADING","LOCA_ID","SAMP_TOP","SAMP_REF","SAMP_TYPE","SPEC_REF","TRET_CU"
"UNIT","","m","","","","kPa"
"DATA","BH1","10.0","2","U","c","60"
"""


def read(folder, content):
    return read_designs(save(folder, content, "site.ags"), FIELDS)


@pytest.mark.parametrize(
    "content",
    [
        AGS,
        AGS.replace("\n", "\r\n").encode("utf-8-sig"),
        AGS.encode("utf-16"),
        AGS.replace('"', ""),
    ],
)
def test_a_design_for_each_sample_in_order_of_depth(tmp_path, content):
    designs = read(tmp_path, content)
    assert list(designs.ids) == ["BH1 2.00 U1", "BH1 10.00 U2"]
    assert designs.values["depth"].tolist() == [2, 10]
    assert_array_equal(designs.values["q_u"], [[40e3, np.nan], [80e3, 1250e3]])
    assert_array_equal(designs.values["s_cu"], [np.nan, 60e3])
    assert str(designs.locate(1, "q_u", 1)).endswith("site.ags, line 6, LUCT_UCS")
    assert not designs.notes


def test_rival_results_are_left_out_aloud(tmp_path):
    designs = read(tmp_path, AGS + '"DATA","BH1","10.00","2","U","d","90"\n')
    assert "s_cu" not in designs.values
    assert "BH1 10.00 U2 has several results for s_cu (60 kPa, 90 kPa)" in notes(designs)


def test_a_test_of_unknown_type_is_left_out_aloud(tmp_path):
    designs = read(tmp_path, AGS.replace('"a","UNC"', '"a",""'))
    assert list(designs.ids) == ["BH1 10.00 U2"]
    assert "TRIG_TYPE is not given: lines 18" in notes(designs)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ('"40"', '">40"', "line 18, TRIT_DEVF"),
        ('"MPa"', '"kN"', "is in kPa, but kN was given"),
        ('"a","0.080"', '"0.080"', "Line 5"),
        ('"DATA","BH1","10.0"', '"DTA","BH1","10.0"', "site.ags:25"),
        ('"DATA","BH1","10.0"', '\n"DATA","BH1","10.0"', "belongs to no group"),
        ('"DATA","BH1","10.0"', '"HEADING","BH1","10.0"', "HEADING line must follow"),
        ('"GROUP","TRET"', '"GROUP","TRIT"', "duplicated"),
        ('"GROUP","LUCT"', '"**PROJ"', "AGS3"),
    ],
)
def test_refused(tmp_path, old, new, expected):
    with pytest.raises(KijunError) as caught:
        read(tmp_path, AGS.replace(old, new))
    assert expected in str(caught.value)


def test_nothing_to_read(tmp_path):
    assert "takes no input from one" in refusal(save(tmp_path, AGS))
    with pytest.raises(KijunError, match="the model reads LUCT_UCS, TRIT_DEVF, TRET_CU"):
        read(tmp_path, AGS.split("\n\n")[1])


def test_without_the_package(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "python_ags4", None)
    with pytest.raises(KijunError, match=r"\.\[ags4\]"):
        read(tmp_path, AGS)
