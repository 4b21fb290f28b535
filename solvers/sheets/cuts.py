"""Finding the cuts that free given placements, under a job's rules.

Cutting wherever one can, tight against the parts, never needs more stages than another choice.
A stage leaves a cut for later only to save cuts, or to keep stripes at their least width.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from solvers.errors import MoveRefusedError
from solvers.sheets.boxes import FIRST_AXIS, OTHER_AXIS, Box, part_box, trimmed_box
from solvers.sheets.job import SheetJob, SheetStock
from solvers.sheets.plan import Axis, Cut, SheetPlacement
from solvers.units import format_length

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")


class _Band(NamedTuple):
    """Parts that one stage leaves together, between two positions on its axis."""

    low: Decimal
    high: Decimal
    parts: list[Box]


class _Sawing(NamedTuple):
    cuts: list[Cut]
    largest_offcut: Decimal


_FREE = _Sawing([], Decimal(0))


def derive_cuts(
    job: SheetJob,
    stock: SheetStock,
    placements: Sequence[SheetPlacement],
    first_try: Axis | None = None,
) -> tuple[Cut, ...]:
    """The cuts in sawing order: all of a piece's own, then those of each piece that they leave.

    Raises `MoveRefusedError` if there are none. Grain and matching are left to the checker.
    The better of the two directions is taken, unless `first_try` names one that works.
    """
    sheet, slack = trimmed_box(job, stock), job.tolerance
    parts = [part_box(job.parts_by_id[placement.id], placement) for placement in placements]
    x0, x1, y0, y1 = sheet.x0 - slack, sheet.x1 + slack, sheet.y0 - slack, sheet.y1 + slack
    for placement, box in zip(placements, parts, strict=True):
        if box.x0 < x0 or box.x1 > x1 or box.y0 < y0 or box.y1 > y1:
            edge = "into the trim" if any(job.settings.trim) else "off the sheet"
            raise MoveRefusedError(f"{job.parts_by_id[placement.id].label} would run {edge}")
    cutter = _Cutter(job)
    if not parts or cutter.is_free(sheet, parts):
        return ()
    first = FIRST_AXIS[job.settings.first_cut]
    found, refusals = [], []
    axes: tuple[Axis, Axis] = ("x", "y") if (first_try or first) == "x" else ("y", "x")
    for axis in axes:
        try:
            sawing = cutter.saw_sheet(sheet, parts, axis, 1 if first in (None, axis) else 2)
        except MoveRefusedError as refusal:
            refusals.append(refusal)
        else:
            found.extend([sawing] if sawing else [])
        if found and first_try:
            break
    if not found:
        raise refusals[0] if refusals else cutter.explain_tangle(parts)
    if job.settings.prefer == "offcut":
        return tuple(min(found, key=lambda way: (-way.largest_offcut, len(way.cuts))).cuts)
    return tuple(min(found, key=lambda way: (len(way.cuts), -way.largest_offcut)).cuts)


class _Cutter:
    def __init__(self, job: SheetJob) -> None:
        self._settings, self._unit = job.settings, job.unit
        self._kerf, self._slack = job.settings.kerf, job.tolerance

    def is_free(self, piece: Box, parts: list[Box]) -> bool:
        if len(parts) > 1:
            return False
        return piece == parts[0] or all(
            abs(a - b) <= self._slack for a, b in zip(piece, parts[0], strict=True)
        )

    def saw_sheet(self, sheet: Box, parts: list[Box], axis: Axis, stage: int) -> _Sawing | None:
        """The cuts that begin on `axis`, or None if no cut can begin there."""
        bands = self._bands(parts, axis)
        if self._fills(sheet, bands, axis):
            return None
        if self._settings.min_stripe:
            bands = self._widen(sheet, bands, axis, stage)
        return self._saw(sheet, bands, axis, stage)

    def explain_tangle(self, parts: list[Box]) -> MoveRefusedError:
        for gap, cause in (
            (-self._slack, "parts would overlap"),
            (self._kerf - self._slack, "parts would be closer than the blade is wide"),
        ):
            if any(_closer(a, b, gap) for index, a in enumerate(parts) for b in parts[:index]):
                return MoveRefusedError(cause)
        return MoveRefusedError("no cut from edge to edge would separate the parts")

    def _bands(self, parts: list[Box], axis: Axis) -> list[_Band]:
        start, end = (0, 1) if axis == "x" else (2, 3)
        ordered = sorted(parts, key=lambda box: box[start])
        least_gap = self._kerf - self._slack
        bands, low, high, held = [], ordered[0][start], ordered[0][end], [ordered[0]]
        for box in ordered[1:]:
            if box[start] - high >= least_gap:
                bands.append(_Band(low, high, held))
                low, high, held = box[start], box[end], [box]
            else:
                high = max(high, box[end])
                held.append(box)
        return [*bands, _Band(low, high, held)]

    def _fills(self, piece: Box, bands: list[_Band], axis: Axis) -> bool:
        """Whether there is nothing to cut on this axis."""
        (low, high), band = piece.along(axis), bands[0]
        return len(bands) == 1 and band.low - low <= self._slack and high - band.high <= self._slack

    def _saw(self, piece: Box, bands: list[_Band], axis: Axis, stage: int) -> _Sawing:
        span, (edge, end) = piece.along(OTHER_AXIS[axis]), piece.along(axis)
        self._allow(stage, span[1] - span[0], alone=len(bands) == len(bands[0].parts) == 1)
        cuts, later, leftover, largest = [], [], Decimal(0), Decimal(0)
        for (low, high, _), inner in self._saw_bands(piece, bands, axis, stage):
            if low - edge > self._slack:
                cuts.append(Cut(axis=axis, at=low - self._kerf, span=span))
                leftover = max(leftover, low - self._kerf - edge)
            if end - high > self._slack:
                cuts.append(Cut(axis=axis, at=high, span=span))
            edge = high + self._kerf
            later.extend(inner.cuts)
            largest = max(largest, inner.largest_offcut)
        return _Sawing(cuts + later, max(largest, max(leftover, end - edge) * (span[1] - span[0])))

    def _saw_bands(
        self, piece: Box, bands: list[_Band], axis: Axis, stage: int
    ) -> Iterator[tuple[_Band, _Sawing]]:
        """Each band with its own cuts. Neighbours that end level lose their waste in one cut."""
        across = OTHER_AXIS[axis]
        far = piece.along(across)[1] - self._slack
        for reach, run in groupby(bands, lambda band: _reach(band.parts, across)):
            level = list(run)
            if len(level) > 1 and reach < far:
                joined = _join(level)
                with suppress(MoveRefusedError):
                    if not self._fills(piece, [joined], axis):
                        yield joined, self._saw_band(piece, joined, axis, stage)
                        continue
            for band in level:
                yield band, self._saw_band(piece, band, axis, stage)

    def _saw_band(self, piece: Box, band: _Band, axis: Axis, stage: int) -> _Sawing:
        box, across = piece.between(axis, band.low, band.high), OTHER_AXIS[axis]
        if self.is_free(box, band.parts):
            return _FREE
        bands = self._bands(band.parts, across)
        if self._fills(box, bands, across):
            raise self.explain_tangle(band.parts)
        return self._saw(box, bands, across, stage + 1)

    def _allow(self, stage: int, length: Decimal, *, alone: bool) -> None:
        stages, longest = self._settings.stages, self._settings.max_cut
        if stages is not None and stage > stages + (alone and not self._settings.exact):
            more = f"a {_ORDINALS[stages]} stage" if stages < len(_ORDINALS) else "another stage"
            raise MoveRefusedError(f"it would need {more}")
        if longest is not None and length > longest + self._slack:
            needed, limit = (format_length(size, self._unit) for size in (length, longest))
            raise MoveRefusedError(f"it would need a cut of {needed}, and the saw cuts {limit}")

    def _widen(self, sheet: Box, bands: list[_Band], axis: Axis, stage: int) -> list[_Band]:
        """Join and pad bands into stripes of the least width that can still be sawn.

        `best[n]` holds stripes for the first n bands that end as low as possible.
        """
        best: dict[int, list[_Band]] = {0: []}
        for count in range(1, len(bands) + 1):
            ways = list(self._last_stripes(sheet, bands, count, best, axis, stage))
            if ways:
                best[count] = min(ways, key=lambda stripes: stripes[-1].high)
        if len(bands) not in best:
            least = format_length(self._settings.min_stripe, self._unit)
            raise MoveRefusedError(f"it would need a stripe narrower than {least}")
        return best[len(bands)]

    def _last_stripes(
        self,
        sheet: Box,
        bands: list[_Band],
        count: int,
        best: dict[int, list[_Band]],
        axis: Axis,
        stage: int,
    ) -> Iterator[list[_Band]]:
        """Ways to end a stripe after `count` bands, the narrowest first."""
        least, (start, end) = self._settings.min_stripe, sheet.along(axis)
        ceiling = bands[count].low - self._kerf if count < len(bands) else end
        top = bands[count - 1].high
        for first in sorted(best, reverse=True):
            floor = best[first][-1].high + self._kerf if first else start
            low = min(bands[first].low, max(floor, top - least))
            stripe = _Band(low, max(top, low + least), _join(bands[first:count]).parts)
            if stripe.high > ceiling + self._slack or self._fills(sheet, [stripe], axis):
                continue
            try:
                self._saw_band(sheet, stripe, axis, stage)
            except MoveRefusedError:
                continue
            yield [*best[first], stripe]
            if stripe.high == top:
                return


def _join(bands: list[_Band]) -> _Band:
    return _Band(bands[0].low, bands[-1].high, [part for band in bands for part in band.parts])


def _reach(parts: list[Box], axis: Axis) -> Decimal:
    return max([part.x1 for part in parts] if axis == "x" else [part.y1 for part in parts])


def _closer(a: Box, b: Box, gap: Decimal) -> bool:
    return max(a.x0 - b.x1, b.x0 - a.x1, a.y0 - b.y1, b.y0 - a.y1) < gap
