"""A dialog that asks for a few parameters before an action."""

from typing import Any

from PySide6.QtWidgets import QDialog, QWidget

from shrimpgui.analyses.core.parameters import Parameters
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, labelled
from shrimpgui.ui.forms.amounts import OWN_UNITS, OfferedUnits
from shrimpgui.ui.forms.editors import editor_for
from shrimpgui.ui.widgets.plain import button, column, label, row


class ParameterDialog(QDialog):
    def __init__(self, parent: QWidget, title: Label, model: type[Parameters], units: OfferedUnits = OWN_UNITS) -> None:
        super().__init__(parent)
        self.setWindowTitle(str(title))
        self._model = model
        self.editors = {name: editor_for(spec.kind, name=name) for name, spec in model.specs().items()}
        for editor in self.editors.values():
            editor.set_units(units)
        self.problem = label(role="problem")
        self.ok = button(T("OK"), self.accept)
        self.ok.setDefault(True)
        fields = [
            column(label(spec.label, "section"), self.editors[name], label(spec.help, "quiet"), spacing=2)
            for name, spec in model.specs().items()
        ]
        self.setLayout(
            column(
                *fields, self.problem, None, row(None, self.ok, button(T("Cancel"), self.reject)), margin=12, spacing=10
            )
        )
        self.setMinimumWidth(420)

    def given(self) -> dict[str, Any]:
        return {name: editor.value() for name, editor in self.editors.items()}

    def accept(self) -> None:
        try:
            self._model.read(self.given())
        except InputError as error:
            for name, editor in self.editors.items():
                editor.set_bad(name in error.problems)
            self.problem.setText(str(labelled(self._model.specs()[next(iter(error.problems))].label, error.text)))
        else:
            super().accept()


def ask_parameters(
    parent: QWidget, title: Label, model: type[Parameters], units: OfferedUnits = OWN_UNITS
) -> dict[str, Any] | None:
    dialog = ParameterDialog(parent, title, model, units)
    given = dialog.given() if dialog.exec() else None
    dialog.deleteLater()
    return given
