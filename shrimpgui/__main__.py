import sys

from shrimpgui.cli import main

sys.exit(main())
