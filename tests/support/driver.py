"""Drives the real window as a person would. Only the system's file chooser is stood in for."""

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QFileDialog,
    QLineEdit,
    QMenu,
    QMessageBox,
    QProgressDialog,
    QPushButton,
)

from shrimpgui.ui.shell.window import MainWindow

LEFT = Qt.MouseButton.LeftButton
CTRL = Qt.KeyboardModifier.ControlModifier
NONE = Qt.KeyboardModifier.NoModifier


class User(QObject):
    def __init__(self, qtbot, monkeypatch):
        super().__init__()
        self.bot, self._patch = qtbot, monkeypatch
        self.messages, self.answers = [], []
        self._watch = QTimer(self, interval=10, timeout=self._answer)
        self._watch.start()
        self.window = None
        self.start()

    def start(self):
        self.window = MainWindow()
        self.window.resize(1366, 740)
        self.window.show()
        self.window.activateWindow()
        self.bot.waitExposed(self.window)
        self.session = self.window.session

    def leave(self):
        self.answers = ["Don’t save"]
        self.window.close()
        self.window.deleteLater()
        self._watch.stop()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def _answer(self):
        """Each message box is recorded, and given the next of `answers` or else dismissed."""
        box = QApplication.activeModalWidget()
        if isinstance(box, QMessageBox):
            self.messages.append(box.text())
            wanted = self.answers.pop(0) if self.answers else None
            next((b for b in box.buttons() if b.text() == wanted), box.buttons()[-1]).click()

    def settle(self):
        self.bot.waitUntil(lambda: not self.session.runner.busy)
        QApplication.processEvents()

    def click(self, widget):
        self.bot.mouseClick(widget, LEFT)

    def example(self, name="bohai-release"):
        self.click(self.window.start.examples[name])
        self.settle()

    def do(self, action):
        assert self.window.menus.actions[action].isEnabled()
        self.window.menus.actions[action].trigger()

    def new(self, title):
        self.window.menus.new_analysis.aboutToShow.emit()
        families = self.window.menus.new_analysis.findChildren(QMenu)
        next(a for menu in families for a in menu.actions() if a.text().split("\t")[0] == title).trigger()
        self.settle()

    def step(self, title):
        self.click(next(each for each in self.window.inputs.form.findChildren(QPushButton) if each.text() == title))
        self.settle()

    def id(self, name):
        return next(node.id for node in self.session.project.nodes if node.name == name)

    def pick(self, *names):
        tree = self.window.tree
        for number, name in enumerate(names):
            item = tree.items_by_id[self.id(name)]
            tree.scrollToItem(item)
            self.bot.mouseClick(tree.viewport(), LEFT, CTRL if number else NONE, tree.visualItemRect(item).center())
        self.settle()

    def field(self, path):
        """Unfolds whatever hides it."""
        part = self.window.inputs.form.part(path)
        for _ in range(path.count(".") + 3):
            QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        return part

    def type_into(self, box, text):
        box.setFocus()
        box.selectAll()
        self.bot.keyClick(box, Qt.Key.Key_Delete) if not text else self.bot.keyClicks(box, text)

    def type(self, path, text, wait=True):
        self.type_into(self.field(path).editor.findChild(QLineEdit), text)
        if wait:
            self.settle()

    def choose(self, box, key):
        box.select(key)
        assert box.currentData() == key
        box.activated.emit(box.currentIndex())
        self.settle()

    def type_cell(self, path, row, column, text):
        table = self.field(path).body.table
        at = table.visualItemRect(table.item(row, column)).center()
        self.bot.mouseClick(table.viewport(), LEFT, NONE, at)
        self.bot.keyClick(table, Qt.Key.Key_F2)
        box = table.indexWidget(table.currentIndex()).findChild(QLineEdit)
        self.type_into(box, text)
        self.bot.keyClick(box, Qt.Key.Key_Return)
        self.settle()

    def link(self, path, source, starts=""):
        self.click(self.field(path).link)
        top = next(menu for menu in self.field(path).findChildren(QMenu) if menu.isVisible())
        entry = next(action for action in top.actions() if action.text() == source)
        if starts:
            entry = next(a for a in entry.menu().actions() if a.text().startswith(starts))
        entry.trigger()
        top.close()
        self.settle()

    def drag(self, figure, handle, x, y=None):
        view = self.window.results.grid.panel(figure).view
        held = next(each for each in view.figure.handles if each.key == handle)
        start, end = view.place(held.x, held.y), view.place(x, held.y if y is None else y)
        self.bot.mousePress(view.viewport(), LEFT, NONE, start.toPoint())
        for step in (0.5, 1):
            self.bot.mouseMove(view.viewport(), (start + (end - start) * step).toPoint())
            self.settle()
        self.bot.mouseRelease(view.viewport(), LEFT, NONE, end.toPoint())

    def value(self, key):
        return self.window.results.current.values[key].number

    def will_choose_file(self, path):
        for chooser in ("getSaveFileName", "getOpenFileName"):
            self._patch.setattr(QFileDialog, chooser, lambda *_: (str(path), ""))
        self._patch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(path))

    def in_dialog(self, opens, *visits):
        """Call `opens`, which blocks on dialogs, and give each dialog in turn to the next of `visits`."""
        waiting, failures, before = list(visits), [], QApplication.activeModalWidget()

        def visit():
            dialog = QApplication.activeModalWidget()
            if dialog is before or not isinstance(dialog, QDialog) or isinstance(dialog, QMessageBox | QProgressDialog):
                return
            timer.stop()
            try:
                waiting.pop(0)(dialog)
            except BaseException as error:
                failures.append(error)
            if dialog.isVisible():
                dialog.reject()
            if waiting:
                timer.start()

        timer = QTimer(self, interval=10, timeout=visit)
        timer.start()
        opens()
        timer.stop()
        if failures:
            raise failures[0]
        assert not waiting, f"no dialog opened; messages: {self.messages}"


def importing(user, opens, works=lambda dialog: None):
    def visit(dialog):
        user.bot.waitUntil(lambda: not dialog.busy)
        works(dialog)
        user.bot.waitUntil(lambda: not dialog.busy)
        assert dialog.ok.isEnabled(), dialog.messages.item(0).text()
        user.click(dialog.ok)

    user.in_dialog(opens, visit)
    user.settle()
