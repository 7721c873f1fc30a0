"""What the workers do. Each job is a function that takes a `Job`, and sends its events.

An event is a JSON object. Its `parts` are HTML, by the name of the place on the page that gets it.
"""
