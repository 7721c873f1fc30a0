"""Forms: what fields they have, and how their texts stand to the tables of a file.

A form's content is flat. It has a text for each *path*, such as "units", "load.force", or
"spring.2.pitch" for the second member of an assembly. An empty text states nothing.
"""
