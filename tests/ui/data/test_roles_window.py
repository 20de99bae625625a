"""Roles, species, words for sex and slips: in the import dialog, and later."""

import pytest
from driver import LEFT, NONE, importing
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QMenu

MIXED = """date,species,length (mm),second,boat
2023-06-03,P. chinensis,80,180,Lu 1
2023-06-03,M. ensis,50,150,Lu 1
2023-06-03,P. chinensis,70,170,Lu 2
2023-06-03,M. ensis,40,140,Lu 2
"""
SLIPPED = "date,length (mm)\n" + "".join(f"2023-06-03,{length}\n" for length in (*range(70, 80), 750))


def paste(user, text, works=lambda dialog: None, action="paste_lengths"):
    QApplication.clipboard().setText(text)
    importing(user, lambda: user.do(action), works)


def read(user, dialog):
    user.bot.waitUntil(lambda: not dialog.busy)
    return "\n".join(dialog.messages.item(at).text() for at in range(dialog.messages.count()))


def give_role(user, owner, column, title):
    header = owner.view.horizontalHeader()
    owner.view.go_to(0, column)
    user.bot.mouseClick(header.viewport(), LEFT, NONE, QPoint(header.sectionViewportPosition(column) + 30, 8))
    menu = next(menu for menu in owner.findChildren(QMenu) if menu.isVisible())
    assert sum(action.isChecked() for action in menu.actions()) == 1
    next(action for action in menu.actions() if action.text() == title).trigger()
    menu.close()


def editor(user):
    user.window.results.tabs.setCurrentWidget(user.window.results.data)
    QApplication.processEvents()
    return user.window.results.data


def reopen(user, tmp_path):
    user.will_choose_file(tmp_path / "p.shrimp")
    user.do("save")
    user.do("open")
    user.settle()


def lengths(user):
    return {node.name: node.data["length"].tolist() for node in user.session.project.nodes}


@pytest.mark.parametrize(
    "text",
    [
        "length (mm),2023-06-03,2023-07-03\n50,3,0\n60,4,2\n70,1,2\n",
        "date,length (mm),weight (g)\n" + "".join(f"2023-06-03,{n},{n**3 / 1e5:.1f}\n" for n in range(60, 120, 5)),
    ],
)
def test_the_preview_counts_the_animals_that_were_read(user, text):
    def look(dialog):
        assert dialog.status.text().startswith("Animals: 12.")

    paste(user, text, look)


def test_each_species_becomes_a_data_set_in_one_step_of_undo(user):
    def look(dialog):
        assert "2 data sets" in dialog.status.text()
        assert "not used: second" in read(user, dialog)
        assert not dialog.model.understood.left_out[1:].any()

    paste(user, MIXED, look)
    assert lengths(user) == {"P. chinensis (Lengths)": [80, 70], "M. ensis (Lengths)": [50, 40]}
    user.do("undo")
    assert not user.session.project.nodes


@pytest.mark.parametrize(
    ("choice", "expected"), [("M. ensis", {"M. ensis (Lengths)": [50, 40]}), ("*", {"Lengths": [80, 50, 70, 40]})]
)
def test_one_species_or_all_pooled_on_request(user, choice, expected):
    paste(user, MIXED, lambda dialog: user.choose(dialog.options.species, choice))
    assert lengths(user) == expected


def test_the_species_of_a_small_table_are_split_too(user):
    paste(user, "year,species,catch\n2001,a,5\n2002,a,6\n2001,b,7\n2002,b,8", action="paste_table")
    tables = [node.data for node in user.session.project.nodes]
    assert [table.column(table.headings.index("catch")) for table in tables] == [["5", "6"], ["7", "8"]]


def test_another_species_is_not_added_to_a_data_set_unasked(user):
    def choose(dialog):
        assert not dialog.ok.isEnabled()
        user.choose(dialog.options.species, "M. ensis")

    paste(user, MIXED, lambda dialog: user.choose(dialog.options.species, "P. chinensis"))
    user.answers = ["Paste", "Cancel"]
    importing(user, lambda: user.step("Add a sample…"), choose)
    assert "Pool them?" in user.messages[-1]
    assert lengths(user) == {"P. chinensis (Lengths)": [80, 70]}


def test_columns_are_changed_after_reopening_and_undone(user, tmp_path):
    def swap(dialog):
        give_role(user, dialog, 2, "Not used")
        give_role(user, dialog, 3, "Length")
        give_role(user, dialog, 4, "Group")
        assert "not used: length (mm)" in read(user, dialog)
        user.choose(dialog.options.editors["length_unit"].box, "mm")

    paste(user, MIXED)
    reopen(user, tmp_path)
    importing(user, lambda: user.click(editor(user).columns), swap)
    assert lengths(user) == {"P. chinensis (Lengths)": [180, 170], "M. ensis (Lengths)": [50, 40]}
    model = editor(user).model
    assert (model.headerData(7, Qt.Orientation.Horizontal), model.index(1, 7).data()) == ("Group", "Lu 2")
    assert not user.messages
    user.do("undo")
    user.settle()
    assert user.value("mean_length") == 75


def test_a_pooled_data_set_is_split_later(user):
    paste(user, MIXED, lambda dialog: user.choose(dialog.options.species, "*"))

    def split(dialog):
        dialog.options.species.setCurrentIndex(0)
        dialog.options.species.activated.emit(0)

    importing(user, lambda: user.click(editor(user).columns), split)
    assert lengths(user) == {"P. chinensis (Lengths)": [80, 70], "M. ensis (Lengths)": [50, 40]}


def test_mended_cells_are_kept_and_later_edits_are_replaced_only_after_a_warning(user):
    def mend(dialog):
        dialog.model.typed.emit({(1, 0): "70"})
        user.choose(dialog.options.editors["length_unit"].box, "mm")

    paste(user, "length\n7O\n80\n90", mend)
    editor(user).model.typed.emit({(1, 2): "85"})
    user.answers = ["Cancel", "Go on"]
    user.click(editor(user).columns)
    assert "replaces your later edits" in user.messages[-1]
    assert lengths(user) == {"Lengths": [70, 85, 90]}
    importing(user, lambda: user.click(editor(user).columns))
    assert lengths(user) == {"Lengths": [70, 80, 90]}


def test_unknown_words_for_sex_are_one_list_that_never_blocks(user):
    def explain(dialog):
        assert dialog.ok.isEnabled()
        assert list(dialog.options.sex_words.boxes) == ["zz", "qq"]
        user.choose(dialog.options.sex_words.boxes["zz"], "male")

    paste(user, "sex,length (mm)\nF,70\nqq,71\nzz,72\nzz,73", explain)
    assert user.session.project.nodes[0].data["sex"].tolist() == [1, 0, 2, 2]


def test_initials_for_sex_show_how_they_were_read(user):
    def look(dialog):
        assert dialog.options.sex_words.boxes["H"].currentData() == "female"

    paste(user, "sexo,talla (mm)\nH,70\nM,71\nH,75", look)


def test_a_code_for_no_value_is_typed(user):
    text = "length (mm),weight (g)\n70,4\n80,777\n90,8"
    paste(user, text, lambda dialog: user.type_into(dialog.options.missing_codes.box, "-9, 777"))
    assert [editor(user).model.index(row, 5).data() for row in range(3)] == ["4", "", "8"]


def test_a_slip_is_accepted_in_the_dialog(user):
    def accept(dialog):
        assert not dialog.accept_slip.isEnabled()
        dialog.messages.setCurrentRow(dialog.messages.count() - 1)
        user.click(dialog.accept_slip)
        assert "decimal point" not in read(user, dialog)

    paste(user, SLIPPED, accept)
    assert not editor(user).model.doubts
    assert max(lengths(user)["Lengths"]) == 750


def test_a_slip_is_accepted_later_and_stays_so(user, tmp_path):
    def doubted():
        user.settle()
        return any("decimal point" in str(warning.text) for warning in user.window.results.current.warnings)

    paste(user, SLIPPED)
    assert doubted()
    user.click(editor(user).next_doubt)
    user.click(editor(user).accept_slip)
    reopen(user, tmp_path)
    assert not doubted()


def test_a_role_in_a_small_table_is_changed_in_its_heading_undone_and_saved(user, tmp_path):
    def heading():
        return editor(user).model.headerData(2, Qt.Orientation.Horizontal)

    paste(user, "month,a,b\n1,50,7\n2,40,9\n3,30,8", action="paste_table")
    before = heading()
    give_role(user, editor(user), 2, "Effort")
    user.do("undo")
    assert heading() == before != "b\nEffort ▾"
    user.do("redo")
    reopen(user, tmp_path)
    assert heading() == "b\nEffort ▾"
