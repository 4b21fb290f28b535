"""The Settings tab of each kind of list. `nesting.lists.fields` stores the named fields."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import cast

from nesting.lists.fields import texts_of
from nesting.lists.models import CutList
from nesting.lists.services import starting_draft
from solvers import Job
from solvers.bars.job import BarJob
from solvers.bars.summary import min_offcut
from solvers.sheets.job import SheetJob
from solvers.units import format_length

_MOST_STAGES_PICTURED = 4


@dataclass(frozen=True, slots=True)
class Input:
    name: str
    label: str = ""  # needed where a setting has several
    blank: str = "0"  # what leaving it empty means


@dataclass(frozen=True, slots=True)
class Setting:
    """One or more typed values. The picture is an id in `frontend/pictures.svg`."""

    title: str
    help: str
    inputs: tuple[Input, ...]
    picture: str = ""
    suffix: str = ""
    is_length: bool = True  # the list's unit then stands before the suffix


@dataclass(frozen=True, slots=True)
class PartRule:
    """A rule that is set part by part, in a column of the grid. The column names its picture."""

    column: str
    title: str
    help: str


@dataclass(frozen=True, slots=True)
class Choice:
    """Each option is (text, label)."""

    name: str
    title: str
    help: str
    options: tuple[tuple[str, str], ...]

    @property
    def pictured_options(self) -> Iterator[tuple[str, str, str]]:
        for text, label in self.options:
            many = self.name == "stages" and text.isdecimal() and int(text) > _MOST_STAGES_PICTURED
            yield text, label, f"{self.name}-{'many' if many else text}"


_Entry = Setting | PartRule | Choice
Groups = dict[str, tuple[_Entry, ...]]


def _length(name: str, title: str, help: str, blank: str = "0") -> Setting:
    return Setting(title, help, (Input(name, blank=blank),), name)


def _other(name: str, title: str, help: str, blank: str = "0", suffix: str = "") -> Setting:
    return Setting(title, help, (Input(name, blank=blank),), "", suffix, is_length=False)


def _several(key: str, title: str, help: str, *sides: str, blank: str = "0") -> Setting:
    return Setting(title, help, tuple(Input(f"{key}_{s}", s.title(), blank) for s in sides), key)


_KERF = _length("kerf", "Kerf", "The width of the blade's cut.")
_RATES = (
    _other("currency", "Currency", "A sign or a code, shown beside prices.", "none"),
    _other("per_cut", "Each cut", "Trim cuts count too."),
    _other("per_metre", "Each metre cut", "The length of the cuts, in metres."),
)
_OFFCUT_VALUE = _other(
    "offcut_value", "Value of a kept offcut", "As a share of its stock's price, by size.", "0", "%"
)

_SHEETS: Groups = {
    "Blade and sheet": (
        _KERF,
        _several(
            "trim",
            "Trim",
            "The margin lost at each edge, its own cut included.",
            *("left", "right", "bottom", "top"),
        ),
        _length(
            "oversize", "Oversize", "Added to each part's length and width, to be machined off."
        ),
    ),
    "Saw": (
        Choice(
            "stages",
            "Stages",
            "A stage is a run of parallel cuts. More stages save material and take more turning.",
            (("2", "Two"), ("3", "Three"), ("4", "Four"), ("any", "Any number")),
        ),
        Choice(
            "exact",
            "After the last stage",
            "One further cut lets a smaller part share a stripe.",
            (("exact", "Parts are to size"), ("trim", "One more cut")),
        ),
        Choice(
            "first_cut",
            "First cut",
            "A rip runs along the sheet's length.",
            (("any", "Either"), ("rip", "Rip"), ("cross", "Crosscut")),
        ),
        _length("min_stripe", "Narrowest stripe", "The least that the saw's clamps can hold."),
        _length("max_cut", "Longest cut", "The most that the saw can cut in one pass.", "no limit"),
    ),
    "Grain": (
        PartRule("grain", "Grain direction", "A ticked part's length stays along the sheet's."),
        PartRule(
            "match",
            "Grain match",
            "Give a run of fronts one name. They are cut next to each other, in list order.",
        ),
    ),
    "Once the cost is least": (
        Choice(
            "prefer",
            "Prefer",
            "This chooses between plans of equal cost.",
            (("offcut", "Largest offcut"), ("cuts", "Fewest cuts"), ("layouts", "Fewest layouts")),
        ),
        _several(
            "min_offcut",
            "Smallest offcut to keep",
            "Either way round. Left empty, it is {usual}.",
            *("length", "width"),
            blank="",
        ),
    ),
    "Costs": (*_RATES, _OFFCUT_VALUE),
}
_BARS: Groups = {
    "Blade and bar": (
        _KERF,
        Setting(
            "Trim",
            "The length lost at each end of a bar, its own cut included.",
            (Input("trim_start", "Start"), Input("trim_end", "End")),
            "bar-trim",
        ),
        Setting(
            "Shortest offcut to keep",
            "Anything shorter is waste. Left empty, it is {usual}.",
            (Input("min_offcut", blank=""),),
            "bar-offcut",
        ),
        _length("min_score_gap", "Gap between score lines", "The least distance across a cut."),
    ),
    "How this list is written": (
        Choice(
            "measure",
            "Lengths are measured",
            "Changing this keeps the numbers that are typed.",
            (
                ("tips", "Tip to tip"),
                ("centre", "On the centre line"),
                ("short", "On the short side"),
            ),
        ),
        Choice(
            "square",
            "The saw shows a square cut as",
            "An empty cell is always square.",
            (("0", "0°"), ("90", "90°")),
        ),
    ),
    "Costs": (*_RATES, _OFFCUT_VALUE),
}
_POLYGON: Groups = {
    "Blade": (
        _length("kerf", "Kerf", "The blade runs on the waste side, so this moves no cut."),
        Setting(
            "Feed rate", "Gives the cutting time.", (Input("feed_rate", "", "none"),), "", "/min"
        ),
        Setting(
            "Tolerance",
            "The search ends once the total cut is this near the shortest possible.",
            (Input("tolerance", blank="0.01 %"),),
        ),
    ),
    "Costs": (
        _other("material", "Material", "Shown on printouts and labels.", "none"),
        _other("blank_cost", "Price of the blank", "Added to the cost of cutting."),
        *_RATES,
    ),
}


def groups_of(cut_list: CutList) -> Groups:
    kind, unit = cut_list.kind, cut_list.job_unit
    if kind == "polygon":
        return _POLYGON
    job = Job.from_dict(starting_draft(kind, unit))
    sides = (
        job.least_offcut("") if isinstance(job, SheetJob) else [min_offcut(cast(BarJob, job), "")]
    )
    usual = " × ".join(format_length(side, unit) for side in sides)
    texts = texts_of(cut_list)

    def fitted(setting: _Entry) -> _Entry:
        if isinstance(setting, PartRule):
            return setting
        if isinstance(setting, Setting):
            return replace(setting, help=setting.help.format(usual=usual))
        # A job file or a saw preset may hold a number of stages that is not among the usual ones.
        text = texts[setting.name]
        if text in dict(setting.options):
            return setting
        return replace(setting, options=(*setting.options, (text, f"At most {text}")))

    return {
        heading: tuple(map(fitted, group))
        for heading, group in (_SHEETS if kind == "sheets" else _BARS).items()
    }
