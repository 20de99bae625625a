"""ShrimpGUI. The command line and the project file are public; the Python modules are not."""

__version__ = "0.4.0"
