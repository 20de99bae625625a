"""A form generated from an analysis's parameters. A part is built when it first comes into view."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QBoxLayout, QCheckBox, QLayout, QWidget

from shrimpgui.analyses.core.parameters import Group, Parameters, Rows, Spec
from shrimpgui.language.i18n import Label, T, listed
from shrimpgui.project import edits
from shrimpgui.project.paths import applies
from shrimpgui.ui.forms.binding import Binding
from shrimpgui.ui.forms.essentials import divided, must_show
from shrimpgui.ui.forms.field import Field, Part, keep_room
from shrimpgui.ui.forms.marks import Fold
from shrimpgui.ui.forms.rows import RowsEditor
from shrimpgui.ui.widgets.plain import column, label, row, tip


class FormSection(Part):
    """A group or a table under its heading. The heading of an optional group is its switch."""

    def __init__(self, essentials: str, path: str, spec: Spec, kind: Group | Rows) -> None:
        super().__init__(path, spec)
        self._model = kind.model
        self.body: Form | RowsEditor
        self.body = (
            Form(essentials, kind.model, f"{path}.") if isinstance(kind, Group) else RowsEditor(path, spec, kind.model)
        )
        self.switch = QCheckBox(str(spec.label)) if spec.default is None else None
        self._problem = label(role="problem")
        layout = column(self._problem, self.body, spacing=3)
        if spec.label:
            layout.insertLayout(0, self._heading())
            layout.setContentsMargins(0, 4, 0, 0)
        self.setLayout(layout)

    def _heading(self) -> QLayout:
        title = self.switch or label(self.spec.label, wrap=False)
        title.setProperty("role", "section")
        title.setToolTip(tip(self.spec.help))
        if self.switch:
            self.switch.clicked.connect(self._switched)
        keep_room(self.reset)
        return row(title, None, self.body.give_up_fold() if isinstance(self.body, Form) else None, self.reset)

    def _switched(self, on: bool) -> None:
        session = self.binding.session
        edited = edits.switch_group(session.project, self.binding.id, self.path, self._model, on)
        session.edit(T("change of {field}", field=self.spec.label), edited)

    def refresh(self, binding: Binding) -> None:
        self.binding = binding
        on = self.switch is None or bool(binding.flat.get(self.path))
        problem = binding.problems.get(self.path) if isinstance(self.body, Form) else None
        self._problem.setText(str(problem or ""))
        self._problem.setVisible(bool(problem))
        if self.spec.label:
            self.reset.setVisible(binding.changed(self.path))
        if self.switch:
            self.switch.setChecked(on)
        self.body.setVisible(on)
        if on:
            self.body.refresh(binding)
        elif isinstance(self.body, Form):
            self.body.fold.hide()


class Form(QWidget):
    rearranged = Signal()

    def __init__(self, essentials: str, model: type[Parameters], prefix: str = "") -> None:
        super().__init__()
        self._essentials, self._model, self._prefix = essentials, model, prefix
        self._first, self._rest = divided(essentials, model, prefix)
        self._parts: dict[str, Part] = {}
        self._binding: Binding | None = None
        self._kept: set[str] = set()
        """What had to be shown stays until another scenario is, so that no field vanishes as it is mended."""
        self._order: list[QWidget] = []
        self.fold = Fold()
        self.fold.toggled.connect(self._redraw)
        self._holds_fold = True
        self._column = column(self.fold, spacing=3)
        self.setLayout(column(self._column, spacing=4))

    def prepend(self, layout: QLayout) -> None:
        outer = self.layout()
        assert isinstance(outer, QBoxLayout)
        outer.insertLayout(0, layout)

    def give_up_fold(self) -> Fold:
        """For a heading, where it takes no line of its own."""
        self._holds_fold = False
        self._column.removeWidget(self.fold)
        return self.fold

    def _redraw(self) -> None:
        if self._binding:
            self.refresh(self._binding)

    def refresh(self, binding: Binding) -> None:
        specs, prefix = self._model.specs(), self._prefix
        counting = {name for name, spec in specs.items() if applies(self._model, spec, binding.flat, prefix)}
        moved_on = self._binding is None or self._binding.id != binding.id
        self._binding = binding
        if moved_on:
            self._kept.clear()
        # While the fold is open all is in view, and a field must not jump over it as it is typed in.
        if moved_on or not self.fold.isChecked():
            waiting = counting.intersection(self._rest) - self._kept
            self._kept |= {name for name in waiting if must_show(prefix + name, specs[name], binding)}
        above = [
            name
            for name in self._first + self._rest
            if name in counting and (name in self._first or name in self._kept)
        ]
        folded = [name for name in self._rest if name in counting and name not in above]
        below = folded if self.fold.isChecked() else []
        self._arrange([*map(self._built, above), *[self.fold] * self._holds_fold, *map(self._built, below)])
        for name, part in self._parts.items():
            if wanted := name in above or name in below:
                part.refresh(binding)
            part.setVisible(wanted)
        borrowed = sum(f"{path}.".startswith(f"{prefix}{name}.") for name in folded for path in binding.borrowed)
        self.fold.describe([_title(specs[name]) for name in folded], borrowed)

    def _built(self, name: str) -> Part:
        if name not in self._parts:
            spec, path = self._model.specs()[name], self._prefix + name
            part = (
                FormSection(self._essentials, path, spec, spec.kind)
                if isinstance(spec.kind, Group | Rows)
                else Field(path, spec)
            )
            if isinstance(part, FormSection) and isinstance(part.body, Form):
                part.body.rearranged.connect(self.rearranged)
            part.hide()
            self._column.addWidget(part)
            self._parts[name] = part
        return self._parts[name]

    def _arrange(self, order: list[QWidget]) -> None:
        if order != self._order:
            self._order = order
            for at, widget in enumerate(order):
                if self._column.indexOf(widget) != at:
                    self._column.removeWidget(widget)
                    self._column.insertWidget(at, widget)
            self.rearranged.emit()

    def part(self, path: str) -> Part:
        """Unfolds whatever hides it."""
        name = next(name for name in self._model.specs() if f"{path}.".startswith(f"{self._prefix}{name}."))
        if name in self._rest and name not in self._kept:
            self.fold.setChecked(True)
        part = self._built(name)
        if part.path != path and isinstance(part, FormSection) and isinstance(part.body, Form):
            return part.body.part(path)
        return part


def _title(spec: Spec) -> Label:
    if isinstance(spec.kind, Group) and not spec.label:
        return listed(map(_title, spec.kind.model.specs().values()))
    return spec.label
