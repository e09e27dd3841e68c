import json

import jsonschema
import pytest
import yaml

from tests.tools.sheets import EXAMPLES, ROOT
from virtualwork.reading import loads, problem_file, supports

SCHEMA = json.loads((ROOT / "virtualwork/problem.schema.json").read_text())


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_is_valid(path):
    jsonschema.validate(yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader), SCHEMA)


@pytest.mark.parametrize(
    "change", [{"load": []}, {"supports": {"A": "glued"}}, {"loads": [{"down": 3}]}, {"format": 2}]
)
def test_a_slip_is_not(change):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"nodes": {"A": 0, "B": 4}} | change, SCHEMA)


def test_it_has_the_words_that_the_reader_has():
    assert set(SCHEMA["properties"]) == set(problem_file.KEYS.values())
    assert set(SCHEMA["definitions"]["load"]["properties"]) == set(loads.KEYS.values())
    assert set(SCHEMA["definitions"]["support"]["enum"]) == set(supports.TYPES.values())


def test_the_command_prints_it(run):
    assert json.loads(run("schema").stdout) == SCHEMA
