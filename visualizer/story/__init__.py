"""From events to a *story*: the plain JSON from which the browser draws any step."""
