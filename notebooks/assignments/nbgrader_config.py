"""nbgrader's settings for the four assignments. docs/assignments.md has the commands."""

c = get_config()  # noqa: F821  (nbgrader provides it)

c.CourseDirectory.course_id = "solarlab"

c.ClearSolutions.code_stub = {"python": "raise NotImplementedError  # Put your code in its place."}
c.ClearSolutions.text_stub = "*Double-click here, and write your answer in place of this line.*"

# Seconds for each cell. A student's own search for a design may be a slow one.
c.Execute.timeout = 120
