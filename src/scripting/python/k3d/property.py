"""Wiring properties."""


def connect(document, source, target):
    """Makes the property `source` drive the property `target`."""
    document.set_dependency(target, source)


def disconnect(document, target):
    """Removes the wire into a property."""
    document.set_dependency(target, None)
