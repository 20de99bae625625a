"""One line of a form: a title, an editor or a link, and the buttons that act on it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QSizePolicy, QWidget

from shrimpgui.analyses.core.kinds import Choice, Flag, FromTable, Linked
from shrimpgui.analyses.core.parameters import REQUIRED, Spec
from shrimpgui.language.i18n import T
from shrimpgui.project.links import linkable
from shrimpgui.project.showing.describe import shown
from shrimpgui.ui.forms.binding import Binding, FieldState
from shrimpgui.ui.forms.editor import look_of_borrowed
from shrimpgui.ui.forms.editors import PickEditor, editor_for
from shrimpgui.ui.widgets import look
from shrimpgui.ui.widgets.plain import ElidedLabel, IconButton, column, holder, label, row, set_role, tip

_LABEL_WIDTH = 140


class Part(QWidget):
    binding: Binding

    def __init__(self, path: str, spec: Spec) -> None:
        super().__init__()
        self.path, self.spec = path, spec
        self.setProperty("help", str(spec.help))
        self.reset = IconButton("reset", T("Reset to parent"))
        self.reset.clicked.connect(lambda: self.binding.reset(self, self.path))

    def refresh(self, binding: Binding) -> None:
        raise NotImplementedError


def keep_room(widget: QWidget) -> None:
    policy = widget.sizePolicy()
    policy.setRetainSizeWhenHidden(True)
    widget.setSizePolicy(policy)


class Field(Part):
    def __init__(self, path: str, spec: Spec) -> None:
        super().__init__(path, spec)
        self._name = path.rpartition(".")[2]
        self._drawn: object = None
        self.title = label(spec.label)
        self.title.setFixedWidth(_LABEL_WIDTH)
        self.title.setToolTip(tip(spec.help))
        self.editor = editor_for(spec.kind, spec.default is None, self._name)
        (self.editor.focusProxy() or self.editor).setAccessibleName(str(spec.label))
        self.editor.edited.connect(lambda value: self.binding.type_value(path, spec, value))
        self.editor.set_calendar(lambda day: self.binding.place(path, day))
        self.linked = ElidedLabel()
        self.linked.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.link = IconButton("link", T("Link to a result (Ctrl+L)"))
        self.link.clicked.connect(self._menu)
        keep_room(self.link)
        self.confirm = IconButton("confirm", T("Confirm this value"))
        self.confirm.clicked.connect(lambda: self.binding.confirm(path))
        buttons = holder(row(self.confirm, self.reset, spacing=0))
        buttons.setMinimumWidth(self.reset.width())
        self.remark = label()
        self.remark.setContentsMargins(_LABEL_WIDTH + 2, 0, 0, 0)
        line = row(self.title, self.editor, self.linked, self.link, buttons, spacing=2)
        for wide in (self.editor, self.linked):
            line.setStretchFactor(wide, 1)
        self.setLayout(column(line, self.remark, spacing=1))
        self.link.setVisible(linkable(spec.kind))
        QShortcut(QKeySequence("Ctrl+L"), self, self._menu).setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)

    def _menu(self) -> None:
        self.binding.menu(self, self.path, self.spec).popup(self.mapToGlobal(self.title.geometry().bottomRight()))

    def refresh(self, binding: Binding) -> None:
        self.binding, kind = binding, self.spec.kind
        state = binding.state(self.path, kind)
        if isinstance(kind, FromTable) and isinstance(self.editor, PickEditor):
            self.editor.offer(binding.options(self.path, kind))
        default = None if self.spec.default is REQUIRED else self.spec.default
        self.editor.set_value(default if state.value is None and isinstance(kind, Choice | Flag) else state.value)
        drawn = state, binding.id, binding.units, look.is_dark(), self.editor.reading()
        if drawn != self._drawn:
            self._drawn = drawn
            self.editor.set_units(binding.units)
            self.editor.set_default(default)
            self._show_link(state)
            self._mark(state)

    def _show_link(self, state: FieldState) -> None:
        self.editor.setVisible(not state.link)
        self.linked.setVisible(bool(state.link))
        self.link.setFocusPolicy(Qt.FocusPolicy.TabFocus if state.link else Qt.FocusPolicy.NoFocus)
        if state.link:
            whole = isinstance(self.spec.kind, Linked) or state.value is None
            value = "" if whole else shown(self._name, self.spec.kind, state.value)
            self.linked.setText(f"{value} ← {self.binding.source_name(self.path) or state.link}")
            self.linked.setToolTip(tip(state.link))
            self.linked.setStyleSheet(f"ElidedLabel {{ {look_of_borrowed()} }}" if state.borrowed else "")

    def _mark(self, state: FieldState) -> None:
        self.editor.set_bad(bool(state.problem))
        self.editor.set_borrowed(bool(state.borrowed) and not state.problem)
        unconfirmed = T("Not confirmed: {source}", source=state.borrowed) if state.borrowed else ""
        self.editor.setToolTip(tip(unconfirmed))
        self.setProperty("help", f"{self.spec.help} {unconfirmed}".strip())
        self.confirm.setVisible(bool(state.borrowed))
        self.reset.setVisible(state.changed)
        set_role(self.title, "changed" if state.changed else "")
        set_role(self.remark, "problem" if state.problem else "quiet")
        self.remark.setText(" ".join(str(text) for text in (state.problem, self.editor.reading()) if text))
        self.remark.setVisible(bool(self.remark.text()))
