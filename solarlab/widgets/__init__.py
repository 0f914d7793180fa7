"""The course's widgets, diagrams and figures, one module a chapter.

A widget is a function that returns a new `Explorer`, so no two share any state.
"""
