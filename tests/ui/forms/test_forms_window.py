"""Folding, borrowed values, units and typing in the form."""

from PySide6.QtCore import Qt

from shrimpgui.project import edits
from shrimpgui.ui.forms.field import Part


def in_view(user):
    return {part.path for part in user.window.inputs.form.findChildren(Part) if part.isVisible()}


def stated(user, path):
    return user.session.project.values(user.session.current).get(path)


def test_growth_is_in_view_and_the_rest_is_built_when_unfolded(user):
    user.example()
    pane = user.window.inputs
    for path in ("female.linf", "female.k", "male.k"):
        assert not user.field(path).visibleRegion().isEmpty()
    assert "economics" not in {part.path for part in pane.form.findChildren(Part)}
    user.click(pane.form.fold)
    assert "economics" in in_view(user)
    user.click(pane.form.fold)
    assert "economics" not in in_view(user)


def test_a_problem_or_a_difference_from_the_parent_is_never_folded(user):
    user.example()
    session = user.session
    assert "female.weight.b" not in in_view(user)
    session.edit("", edits.set_values(session.project, session.current, {"female.weight.b": 30}))
    user.settle()
    assert "female.weight.b" in in_view(user)
    user.type("female.weight.b", "3")
    assert "female.weight.b" in in_view(user)
    session.edit("", edits.set_values(session.project, user.id("2 Abrupt low"), {"male.weight.b": 2.9}))
    user.pick("2 Abrupt low")
    assert in_view(user) & {"female.weight.b", "male.weight.b"} == {"male.weight.b"}


def test_a_unit_chosen_right_after_typing_keeps_the_number_and_later_converts_it(user):
    user.example()
    editor = user.field("female.k").editor
    user.type("female.k", "3.6")
    user.bot.keyClick(editor.box, Qt.Key.Key_Tab)
    for unit in ("/month", "/yr"):
        user.choose(editor.unit, unit)
    assert stated(user, "female.k") == "3.6 /yr"
    user.window.inputs.notes.setFocus()
    user.choose(editor.unit, "/month")
    assert stated(user, "female.k") == "0.3 /month"


def test_typing_is_tidied_and_a_missing_year_is_shown(user):
    user.example()
    user.type("fishery.closes", "10 January")
    assert user.field("fishery.closes").remark.text() == "Read as 2015-01-10"
    user.type("male_share", "0.45")
    user.type("released", "5 million")
    user.type("female.k", "3.5 per year")
    user.window.inputs.notes.setFocus()
    paths = "fishery.closes", "male_share", "released", "female.k"
    assert [user.field(path).editor.box.text() for path in paths] == ["2015-01-10", "45%", "5,000,000", "3.5"]
    assert [stated(user, path) for path in paths] == ["2015-01-10", 0.45, 5_000_000, "3.5 /yr"]
    user.type_cell("hazards", 0, 2, "3 June")
    assert stated(user, "hazards.r1.start") == "2014-06-03"


def test_borrowed_values_are_marked_until_confirmed(user):
    user.new("Yield per recruit")
    session, banner = user.session, user.window.inputs.unconfirmed
    before = set(session.project.borrowed(session.current))
    user.click(user.field("k").confirm)
    assert before - set(session.project.borrowed(session.current)) == {"k"}
    assert [user.field(path).confirm.isVisible() for path in ("k", "linf")] == [False, True]
    user.click(banner.confirm)
    assert not banner.isVisible()
    user.do("undo")
    assert banner.isVisible()


def test_the_projects_units_reach_empty_and_linked_fields(user):
    user.example("hardwickii")
    user.do("length_unit_cm")
    user.do("time_unit_month")
    user.settle()
    assert user.field("mesh").editor.unit.currentData() == "cm"
    assert "/month ← " in user.field("m").linked.text()
    user.do("undo")
    assert user.window.menus.actions["time_unit_"].isChecked()


def test_the_form_can_be_hidden_and_catches_up(user):
    user.example()
    user.do("form")
    user.pick("6 Predation")
    assert not user.window.inputs.isVisible()
    assert not type(user.window.inputs)(user.session).wanted
    user.do("form")
    assert user.window.inputs.isVisible()
    assert user.window.inputs.title.text() == "6 Predation"
