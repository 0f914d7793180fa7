"""Load a file as a user would: by doing what each message says."""

import solarlab as sl


def followed(file, **known):
    """The weather, and what had to be said. `known` is only used when a message asks for it.

    Where a message lists its choices, the answer must be one. With none known, the first is taken.
    """
    told = {}
    for _ in range(5):
        try:
            return sl.load_weather(file, **told), told
        except sl.InputError as error:
            answer = known[error.argument] if error.argument in known else error.choices[0]
            if error.choices and "…" not in str(error.choices):
                assert answer in error.choices, str(error)
            assert told.get(error.argument, ...) != answer, f"It asks again: {error}"
            told[error.argument] = answer
    raise AssertionError(f"The messages lead nowhere: {told}")
