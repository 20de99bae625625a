"""Keeps a project's results up to date on worker threads, the selected nodes first."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, QThread, QTimer, Signal

from shrimpgui.language.i18n import T
from shrimpgui.project.conversion import Units
from shrimpgui.project.evaluate import Evaluation, Outcome
from shrimpgui.project.model import Project
from shrimpgui.results.result import Result
from shrimpgui.ui.state.worker import Job

_THREADS = 2
_TIME_TO_DRAW_MS = 25
_SPARE_OUTCOMES = 30
"""Outcomes of earlier versions, kept so that undo needs no rerun."""


class Runner(QObject):
    finished = Signal(str)
    """A node's fingerprint has its outcome."""
    activity = Signal()
    _central_ready = Signal(str, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._evaluation = Evaluation(Project())
        self._first: Sequence[str] = ()
        self._jobs: dict[Job, str] = {}
        self._held: set[str] = set()
        self._central: dict[str, Result] = {}
        self._central_ready.connect(self._take_central)
        # Background work waits a moment after the user's own, so that it does not slow the redraw.
        self._pause = QTimer(self, singleShot=True, interval=60)
        self._pause.timeout.connect(self._schedule)

    def follow(self, evaluation: Evaluation, first: Sequence[str]) -> None:
        self._evaluation, self._first = evaluation, first
        wanted = evaluation.by_fingerprint.keys()
        self._held &= wanted
        for job, fingerprint in self._jobs.items():
            if fingerprint not in wanted:
                job.cancel()
        for spare in [key for key in evaluation.outcomes if key not in wanted][:-_SPARE_OUTCOMES]:
            del evaluation.outcomes[spare]
        self._schedule()

    @property
    def busy(self) -> bool:
        return bool(self._jobs) or self._pause.isActive()

    def progress(self) -> float:
        return max((job.done for job in self._jobs if not job.cancelled), default=0.0)

    def central(self, id: str) -> Result | None:
        """The selected node's cards and figures, while its limits are still being worked out."""
        return self._central.get(self._evaluation.fingerprint(id))

    def stale(self) -> list[str]:
        """A scenario for each outcome that is still wanted."""
        known = self._evaluation.outcomes
        return [nodes[0].id for key, nodes in self._evaluation.by_fingerprint.items() if key not in known]

    def is_held(self, id: str) -> bool:
        """Was this node, or one that it waits for, cancelled?"""
        return any(
            self._evaluation.fingerprint(each) in self._held for each in self._evaluation.project.in_run_order([id])
        )

    def cancel(self) -> None:
        """Nothing that is stale now runs until it is edited or `resume` is called."""
        self._held = set(map(self._evaluation.fingerprint, self.stale()))
        for job in self._jobs:
            job.cancel()
        self.activity.emit()

    def resume(self) -> None:
        self._held.clear()
        self._schedule()

    def stop(self) -> None:
        self.cancel()
        for job in self._jobs:
            job.stop()

    def _next(self, ids: Sequence[str]) -> str | None:
        evaluation, project = self._evaluation, self._evaluation.project
        taken = self._held | {fingerprint for job, fingerprint in self._jobs.items() if not job.cancelled}
        for wanted in filter(evaluation.is_stale, ids):
            for id in filter(evaluation.is_stale, project.in_run_order([wanted])):
                if evaluation.fingerprint(id) not in taken and not any(map(evaluation.is_stale, project.sources(id))):
                    return id
        return None

    def _schedule(self) -> None:
        while id := self._next(self._first):
            if len(self._jobs) >= _THREADS:
                self._make_room()
                break
            self._start(id)
        # One thread stays free for whatever the user edits next.
        if not self.busy and (id := self._next(self.stale())):
            self._start(id)
        self.activity.emit()

    def _make_room(self) -> None:
        needed = set(map(self._evaluation.fingerprint, self._evaluation.project.in_run_order(self._first)))
        if not any(job.cancelled or fingerprint in needed for job, fingerprint in self._jobs.items()):
            min(self._jobs, key=lambda job: job.done).cancel()

    def _start(self, id: str) -> None:
        compute = partial(self._evaluation.for_another_thread().compute, id)
        if [id] == list(self._first):
            units = self._evaluation.wiring.units(id)
            compute = partial(compute, show=partial(self._hand_over, self._evaluation.fingerprint(id), units))
        job = Job(compute, self)
        self._jobs[job] = self._evaluation.fingerprint(id)
        job.progressed.connect(self.activity)
        job.finished.connect(self._collect)
        job.start()

    def _hand_over(self, fingerprint: str, units: Units, so_far: Result) -> None:
        """On the worker, which then rests so that the window can draw undisturbed."""
        self._central_ready.emit(fingerprint, units.result(Result(dict(so_far.values), figures=list(so_far.figures))))
        QThread.msleep(_TIME_TO_DRAW_MS)

    def _take_central(self, fingerprint: str, result: Result) -> None:
        self._central = {fingerprint: result}
        self.activity.emit()

    def _collect(self) -> None:
        job = self.sender()
        assert isinstance(job, Job)
        fingerprint = self._jobs.pop(job)
        self._central.pop(fingerprint, None)
        job.wait()
        job.deleteLater()
        if job.error:
            job.value = Outcome(
                problems={"": T("An unexpected error stopped this analysis: {error}", error=repr(job.error))}
            )
        if job.value is not None:
            self._evaluation.outcomes[fingerprint] = job.value
            self._held.discard(fingerprint)
            self.finished.emit(fingerprint)
            if fingerprint in map(self._evaluation.fingerprint, self._first[:1]):
                self._pause.start()
        self._schedule()
        if job.error:
            raise job.error
