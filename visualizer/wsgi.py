"""For any WSGI server: `visualizer.wsgi:application`. It keeps no state, so workers are free."""

from visualizer.app import create_app

application = create_app().server
