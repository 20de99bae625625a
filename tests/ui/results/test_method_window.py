"""The Method tab."""

from PySide6.QtCore import QUrl
from PySide6.QtGui import QColor, QPalette, QTextDocument
from PySide6.QtWidgets import QComboBox


def method_tab(user):
    results = user.window.results
    results.tabs.setCurrentWidget(results.method)
    return results.method


def picture(page, number):
    return page.document().resource(QTextDocument.ResourceType.ImageResource, QUrl(f"equation:{number}"))


def test_the_method_tab_sets_the_equations_that_the_scenario_uses(user):
    user.example()
    page = method_tab(user)
    assert "the length at release" in page.toPlainText()
    assert "the yield and the benefit are too high" in page.toPlainText()
    assert picture(page, 1).width() > 100
    user.choose(user.field("natural.method").findChild(QComboBox), "then_growth")
    user.settle()
    assert "the asymptotic total length (cm)" in page.toPlainText()
    assert "Then" in page.toPlainText().partition("References")[2]


def test_equations_follow_the_colour_of_the_text(user):
    user.example()
    page, palette = method_tab(user), QPalette()
    palette.setColor(QPalette.ColorRole.Text, QColor("white"))
    page.setPalette(palette)
    image = picture(page, 1)
    inks = (image.pixelColor(x, image.height() // 2) for x in range(image.width()))
    assert min(ink.lightness() for ink in inks if ink.alpha() > 100) > 240
