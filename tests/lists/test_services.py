import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from nesting.errors import ConflictError
from nesting.lists import services
from nesting.lists.cells import Translator
from nesting.lists.models import CutList
from nesting.projects.models import Membership, Role
from solvers import Job, JobError

SHEETS = {
    "format": 1,
    "kind": "sheets",
    "unit": "mm",
    "name": "Wardrobe",
    "settings": {"kerf": 3.2, "stages": None, "trim": [0, 0, 0, 0], "oversize": 1},
    "bandings": {"ABS": {"thickness": 2}},
    "stock": [{"id": "S", "length": 2440, "width": 1220, "quantity": None, "ref": "7"}],
    "parts": [
        {"id": "1", "length": 100.1, "width": 50, "quantity": 1, "rotate": True},
        {
            "id": "null",
            "length": 599,
            "width": 299,
            "finished": [598, 300],
            "banding": {"top": "ABS"},
        },
    ],
}
BARS = {
    "format": 1,
    "kind": "bars",
    "unit": "in",
    "sections": {"tube": {"height": 2, "width": 1, "roll": "quarter"}},
    "stock": [{"id": "S", "material": "tube", "length": 240}],
    "parts": [{"id": "A", "material": "tube", "length": 23.25, "start": [45, 0], "scores": [0, 0]}],
}
POLYGON = {
    "format": 1,
    "kind": "polygon",
    "unit": "mm",
    "blank": [[0, 0], [9, 0], [9, 9], [0, 9]],
    "part": [[1, 1], [5.000000001, 1], [1, 5]],
}


@pytest.fixture
def cut_list(owner, project):
    return services.create_list(owner, project, "Doors", SHEETS)


@pytest.mark.parametrize("job", [SHEETS, BARS, POLYGON])
def test_a_list_gives_back_the_job_it_was_given(owner, project, cut_list, job):
    services.replace_job(owner, cut_list, job, 1)
    stored = CutList.objects.get()
    assert services.draft_of(stored) == job
    assert services.job_of(stored) == Job.from_dict(job)


sizes = st.integers(10**7, 10**10).map(lambda n: n / 10**6) | st.integers(640, 9000).map(
    lambda n: n / 64
)
angles = st.integers(-600, 600).map(lambda n: n / 10)


@settings(suppress_health_check=list(HealthCheck))
@given(
    sizes,
    st.lists(angles, min_size=4, max_size=4),
    st.sampled_from(["mm", "in"]),
    st.sampled_from(["tips", "centre", "short"]),
    st.sampled_from(["0", "90"]),
)
def test_a_bars_cells_read_back_as_the_same_part(length, ends, unit, measure, square):
    part = {"id": "A", "material": "tube", "length": length, "start": ends[:2], "end": ends[2:]}
    header = {"sections": {"tube": {"height": 0.5, "width": 0.25}}}
    options = {"measure": measure, "square": square}
    translator = Translator(
        CutList(kind="bars", unit=unit, header=header, options=options), "parts"
    )
    read, faults = translator.item(translator.cells(part), part)
    assert not faults
    job = {**BARS, **header}
    assert Job.from_dict({**job, "parts": [read]}) == Job.from_dict({**job, "parts": [part]})


def test_a_stale_version_is_refused_and_changes_nothing(owner, teammate, cut_list):
    stale = CutList.objects.get()
    services.replace_job(teammate, cut_list, BARS, 1)
    with pytest.raises(ConflictError, match="teammate has changed it"):
        services.replace_job(owner, stale, POLYGON, 1)
    assert services.draft_of(CutList.objects.get()) == BARS


def test_renaming_leaves_plans_current(owner, cut_list):
    services.replace_job(owner, cut_list, SHEETS, 1, name="Fronts")
    assert (cut_list.name, cut_list.version, cut_list.changed_since(1)) == ("Fronts", 2, False)
    services.replace_job(owner, cut_list, BARS, 2)
    assert cut_list.changed_since(2)


def test_a_bad_job_is_refused_by_its_key(owner, project):
    job = {**BARS, "parts": [{"id": "A", "length": -5}]}
    with pytest.raises(JobError, match=r"parts\[0\].length: must not be negative"):
        services.create_list(owner, project, "Bad", job)
    assert not CutList.objects.exists()


def test_a_draft_keeps_faulty_rows_and_names_them(owner, cut_list):
    draft = services.draft_of(cut_list)
    draft["parts"] += [
        {"id": "1", "length": 5, "width": 5},
        {"typed": {"id": "X", "length": "six", "width": "4"}},
        {"id": "Y", "length": 1, "width": 1, "finished": [100, 50], "banding": {"left": "ABS"}},
    ]
    services.save_draft(owner, cut_list, draft, 1)
    with pytest.raises(services.ListError) as refusal:
        services.job_of(cut_list)
    assert str(refusal.value).splitlines() == [
        "Parts row 3, ID: '1' is used more than once",
        "Parts row 4, Length: 'six' is not a length",
    ]
    *_, typed, banded = services.draft_of(cut_list)["parts"]
    assert typed["typed"]["length"] == "six"
    assert (banded["length"], banded["width"]) == (99, 51)


def test_rows_keep_their_keys_when_the_job_is_replaced(owner, cut_list):
    before = set(cut_list.rows.values_list("table", "key"))
    services.replace_job(owner, cut_list, {**SHEETS, "parts": SHEETS["parts"][::-1]}, 1)
    assert set(cut_list.rows.values_list("table", "key")) == before


def test_a_copy_is_the_same_list(owner, project, cut_list):
    assert services.draft_of(services.copy_list(owner, cut_list, project)) == SHEETS


def test_an_empty_polygon_list_says_what_it_lacks(owner, project):
    cut_list = services.create_draft(
        owner, project, "Top", services.starting_draft("polygon", "mm")
    )
    services.save_outlines(owner, cut_list, POLYGON["blank"], [], 1)
    with pytest.raises(services.ListError, match=r"^Draw or import the part first.$"):
        services.job_of(cut_list)


def test_roles_are_kept(teammate, outsider, cut_list):
    with pytest.raises(Http404):
        services.get_list(outsider, cut_list.pk)
    Membership.objects.filter(user=teammate).update(role=Role.VIEWER)
    with pytest.raises(PermissionDenied):
        services.replace_job(teammate, cut_list, BARS, 1)
