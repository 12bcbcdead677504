"""Read quiz files as the importers of Moodle and Canvas do, asserting their rules on the way."""

import base64
import io
import re
import xml.etree.ElementTree as ET
import zipfile
from html.parser import HTMLParser
from typing import NamedTuple

from PIL import Image

_GAP = re.compile(r"\{(\d+):(NUMERICAL|MULTICHOICE):(.+?)(?<!\\)\}", re.DOTALL)
_ALTERNATIVE = re.compile(r"(=|%-?\d+%)((?:\\#|[^#])+)(?:#(.*))?")
_NUMBER = r"\d+(?:\.\d+)?"
_FRACTIONS = {0, 5, 10, 20, 25, 30, 40, 50, 60, 70, 75, 80, 90, 100}


class Page(HTMLParser):
    """The tags, pictures and words of some HTML."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.pictures, self.words = set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        if tag == "img":
            assert dict(attrs)["alt"]
            self.pictures.append(dict(attrs)["src"])

    def handle_data(self, data):
        self.words += data


def _assert_png(content):
    with Image.open(io.BytesIO(content), formats=["PNG"]) as image:
        darkest, lightest = image.convert("L").getextrema()
    assert darkest < 100 and lightest > 245


class Gap(NamedTuple):
    weight: int
    kind: str
    alternatives: list  # of percentage, answer and feedback

    def response_to(self, typed):
        """The percentage and feedback of the first alternative that matches."""
        for percent, answer, feedback in self.alternatives:
            centre, _, tolerance = answer.partition(":")
            if self.kind == "NUMERICAL":
                if abs(typed - float(centre)) <= float(tolerance):
                    return percent, feedback
            elif typed == answer:
                return percent, feedback
        return 0, ""


def _gap(weight, kind, body):
    assert not re.search(r"&#|\\~|[\\&]$|\n", body)
    alternatives = []
    for written in body.split("~"):
        credit, answer, feedback = _ALTERNATIVE.fullmatch(written).groups("")
        assert kind != "NUMERICAL" or re.fullmatch(f"-?{_NUMBER}:{_NUMBER}", answer)
        answer, feedback = (re.sub(r"\\([#}])", r"\1", text) for text in (answer, feedback))
        alternatives.append((100 if credit == "=" else int(credit[1:-1]), answer, feedback))
    percents = [alternative[0] for alternative in alternatives]
    if kind == "NUMERICAL":
        assert percents[0] == 100
    else:
        assert percents.count(100) == 1
        assert len({alternative[1] for alternative in alternatives}) == len(alternatives) > 1
    assert int(weight) > 0
    return Gap(int(weight), kind, alternatives)


class MoodleQuestion(NamedTuple):
    kind: str
    marks: float
    text: str
    solution: str
    gaps: list
    options: dict


def _with_files(element):
    html, files = element.findtext("text"), element.findall("file")
    assert element.get("format") == "html"
    names = sorted(f"@@PLUGINFILE@@/{file.get('name')}" for file in files)
    assert names == sorted(set(Page(html).pictures))
    for file in files:
        assert (file.get("path"), file.get("encoding")) == ("/", "base64")
        _assert_png(base64.b64decode(file.text, validate=True))
    return html


def read_moodle(path):
    """The questions, by the path of their category below the top."""
    root = ET.fromstring(path.read_text(encoding="utf-8"))
    assert root.tag == "quiz"
    categories = {}
    for question in root:
        kind = question.get("type")
        if kind == "category":
            steps = re.split(r"(?<!/)/(?!/)", question.findtext("category/text"))
            assert steps[:2] == ["$course$", "top"]
            name = tuple(step.replace("//", "/").strip() for step in steps[2:])
            assert name not in categories
            pool = categories[name] = []
            continue
        assert question.findtext("name/text")
        text, solution = (
            _with_files(question.find(tag)) for tag in ("questiontext", "generalfeedback")
        )
        gaps = [_gap(*found) for found in _GAP.findall(text)] if kind == "cloze" else []
        assert kind != "cloze" or (gaps and "{" not in _GAP.sub("", text))
        options = {
            _with_files(answer): int(answer.get("fraction")) for answer in question.iter("answer")
        }
        assert {abs(fraction) for fraction in options.values()} <= _FRACTIONS
        marks = float(question.findtext("defaultgrade"))
        pool.append(MoodleQuestion(kind, marks, text, solution, gaps, options))
    return categories


class CanvasItem(NamedTuple):
    kind: str
    marks: float
    text: str
    feedback: dict
    ranges: list
    options: dict  # whether each is right

    def accepts(self, typed):
        return any(low <= typed <= high for low, high in self.ranges)


def _canvas_item(item, files):
    fields = {field[0].text: field[1].text for field in item.iterfind(".//{*}qtimetadatafield")}
    for html in item.iterfind(".//{*}mattext"):
        for source in Page(html.text).pictures:
            folder, _, file = source.partition("/")
            assert folder == "%24IMS-CC-FILEBASE%24" and files[file] == "webcontent"
    ranges, right = [], []
    for condition in item.iterfind(".//{*}respcondition"):
        edges = [condition.findtext(f"{{*}}conditionvar/{{*}}var{end}") for end in ("gte", "lte")]
        if edges[0]:
            assert condition.findtext("{*}setvar") == "100"
            ranges.append(tuple(map(float, edges)))
        elif condition.findtext("{*}setvar") == "100":
            right.append(condition.findtext(".//{*}varequal"))
    options = {
        label.findtext(".//{*}mattext"): label.get("ident") in right
        for label in item.iterfind(".//{*}render_choice/{*}response_label")
    }
    feedback = {
        element.get("ident"): element.findtext(".//{*}mattext")
        for element in item.iterfind("{*}itemfeedback")
    }
    assert {element.get("linkrefid") for element in item.iterfind(".//{*}displayfeedback")} == set(
        feedback
    )
    kind = fields["question_type"]
    is_decimal = item.find(".//{*}response_str/{*}render_fib[@fibtype='Decimal']") is not None
    assert (kind == "numerical_question") == bool(ranges) == is_decimal
    assert (kind == "multiple_choice_question") == sum(options.values()) == len(right)
    text = item.findtext("{*}presentation/{*}material/{*}mattext")
    return CanvasItem(kind, float(fields["points_possible"]), text, feedback, ranges, options)


def read_canvas(path):
    """The quiz's settings, and its items by the title of their group."""
    with zipfile.ZipFile(path) as package:
        contents = {name: package.read(name) for name in package.namelist()}
    manifest = contents.pop("imsmanifest.xml")
    assert b"v2p" not in manifest
    resources = ET.fromstring(manifest).findall(".//{*}resource")
    files = {resource.find("{*}file").get("href"): resource.get("type") for resource in resources}
    assert set(files) == set(contents)
    for file in files:
        if files[file] == "webcontent":
            _assert_png(contents[file])
    (name,) = (
        resource.get("identifier")
        for resource in resources
        if resource.get("type") == "imsqti_xmlv1p2"
    )
    quiz = ET.fromstring(contents[f"{name}/{name}.xml"])
    idents = [item.get("ident") for item in quiz.iterfind(".//{*}item")]
    assert len(idents) == len(set(idents))
    groups = {}
    for group in quiz.iterfind("{*}assessment/{*}section/{*}section"):
        selection = group.find("{*}selection_ordering/{*}selection")
        assert selection.findtext("{*}selection_number") == "1"
        items = [_canvas_item(item, files) for item in group.iterfind("{*}item")]
        points = selection.findtext("{*}selection_extension/{*}points_per_item")
        assert {item.marks for item in items} == {float(points)}
        groups[group.get("title")] = items
    settings = ET.fromstring(contents[f"{name}/assessment_meta.xml"])
    return {setting.tag.partition("}")[2]: setting.text for setting in settings}, groups
